package stoa.internal.lab.spreadsheet;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.Problem;
import stoa.internal.market.Clock;
import stoa.internal.market.Money;

/** Makes sense of the labels in an episode column: dates, numbers, or else names. */
final class EpisodeColumn {
  private static final Pattern DIGITS = Pattern.compile("\\d{1,18}");

  /** A label such as 3b, which shows that the numbers around it are names too. */
  private static final Pattern CODE = Pattern.compile("(?=.*\\d)[\\w-]+");

  /**
   * An episode, which sorts by its number and then by its key.
   *
   * @param number seconds since 1970 if it is dated
   */
  record Key(double number, String key, String name, boolean dated) {
    static final Comparator<Key> ORDER =
        Comparator.comparingDouble(Key::number).thenComparing(Key::key);

    static Key ofDate(double seconds) {
      LocalDateTime start = LocalDateTime.ofEpochSecond((long) seconds, 0, ZoneOffset.UTC);
      boolean midnight = seconds % DateTimeCell.DAY == 0;
      return new Key(seconds, "", (midnight ? start.toLocalDate() : start).toString(), true);
    }

    static Key ofDay(long day, Clock cut) {
      LocalDate first = cut.episode(LocalDate.ofEpochDay(day).atStartOfDay());
      return ofDate((double) first.toEpochDay() * DateTimeCell.DAY);
    }
  }

  final Column column;
  private final List<String> labels;
  private @Nullable Notation notation;

  EpisodeColumn(SaleRows rows, ColumnRoles roles, Dialect dialect) {
    column = Column.ofDays(rows.sheet, roles.episode(), dialect);
    labels = rows.episodes.texts;
    for (int row = 0, label = 0; label < labels.size(); row++) {
      if (rows.episode[row] == label) {
        // A label such as R1 or TRY2 is a name, not money.
        String text = labels.get(label++);
        column.add(Numbers.read(text).currency().isEmpty() ? text : "?" + text, rows.lines[row]);
      }
    }
  }

  /** Each label's episode; null where it is not the date or number that most labels are. */
  List<@Nullable Key> keys(List<Column> columns, Consumer<Problem> notes) {
    notation = column.mostlyReadable() ? column.settle(columns, notes) : null;
    List<String> others =
        IntStream.range(0, labels.size())
            .filter(label -> Double.isNaN(column.get(label)))
            .mapToObj(labels::get)
            .toList();
    if (notation != null
        && notation.isNumber()
        && !others.isEmpty()
        && others.stream().allMatch(CODE.asMatchPredicate())) {
      notation = null;
    }
    if (notation == null && labels.stream().anyMatch(label -> !DIGITS.matcher(label).find())) {
      notes.accept(
          Problem.of(
              "unordered_episodes",
              "the episodes are neither dates nor numbers, so they are taken in alphabetical"
                  + " order"));
    }
    var keys = new ArrayList<@Nullable Key>();
    for (int label = 0; label < labels.size(); label++) {
      keys.add(key(label));
    }
    return keys;
  }

  private @Nullable Key key(int label) {
    String text = labels.get(label);
    if (notation == null) {
      // Numbers are padded with zeros, so that run-9 comes before run-10.
      String padded =
          DIGITS
              .matcher(Cells.fold(text))
              .replaceAll(digits -> "0".repeat(18 - digits.group().length()) + digits.group());
      return new Key(0, padded, text, false);
    }
    double number = column.get(label);
    if (Double.isNaN(number)) {
      return null;
    }
    if (notation.isDate()) {
      return Key.ofDate(number);
    }
    // A double cannot tell long ids apart, so their digits must.
    boolean small = Math.abs(number) < 1e15;
    String name = small && notation.isNumber() ? Money.decimal(number).toPlainString() : text;
    return new Key(number, small ? "" : text, name, false);
  }
}
