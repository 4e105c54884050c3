package stoa.internal.lab.spreadsheet;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stoa.internal.files.Problem;
import stoa.internal.market.Names;

/**
 * Counts the rows that a status column marks as cancelled, which a seller seldom means as demand.
 */
final class Cancellations {
  private static final int MOST_STATUSES = 1000;
  private static final int MOST_NAMED = 10;
  private static final Pattern CANCELLED =
      Pattern.compile(
          "(?iu)(?!(not|non|un|nicht|partial))(.*[^a-z])?"
              + "(cancel(l?ed|ad[oa]|lat[oa])?|cxl|storn(o|iert)|annul(\u00e9e?|lat[oa])|anulad[oa]|geannuleerd|no.?show|refunded|void(ed)?)([^a-z].*)?");
  private static final Pattern FLAG_HEADING =
      Pattern.compile("(?i)(?!.*not).*(cancel|storn|no.?show)(?!.*status).*");
  private static final Pattern YES = Pattern.compile("(?i)1(\\.0)?|true|t|yes|y|x|ja|oui|si|sim");

  private final String heading;
  private final int column;
  private final Map<String, int[]> rows = new HashMap<>();

  Cancellations(String heading, int column) {
    this.heading = heading;
    this.column = column;
  }

  static boolean saysCancelled(String cell) {
    return cell.length() <= 40 && CANCELLED.matcher(cell).matches();
  }

  /** Under a heading such as "cancelled", a yes or a date says so too. */
  static boolean marks(String heading, String cell) {
    return saysCancelled(cell)
        || (FLAG_HEADING.matcher(heading).matches()
            && (YES.matcher(cell).matches() || isDate(cell)));
  }

  void count(Sheet.Row row) {
    int[] count =
        rows.size() < MOST_STATUSES
            ? rows.computeIfAbsent(row.cell(column), unused -> new int[1])
            : rows.get(row.cell(column));
    if (count != null) {
      count[0]++;
    }
  }

  Optional<Problem> warning(boolean ofStays) {
    var cancelled = new TreeMap<>(rows);
    cancelled.keySet().removeIf(cell -> !marks(heading, cell));
    if (cancelled.isEmpty()) {
      return Optional.empty();
    }
    boolean dated = cancelled.keySet().stream().anyMatch(Cancellations::isDate);
    Stream<String> named =
        dated
            ? rows.keySet().stream().filter(cell -> !cancelled.containsKey(cell)).sorted()
            : cancelled.keySet().stream();
    String values =
        named
            .limit(MOST_NAMED)
            .map(cell -> cell.contains(",") ? '"' + cell + '"' : cell)
            .collect(Collectors.joining(","));
    return Optional.of(
        Problem.of(
            "cancelled_rows",
            "column %s marks %s%s of the rows as cancelled, and they count as demand; %sto leave"
                + " them out, add {where=%s}",
            Names.quote(heading),
            rows.size() < MOST_STATUSES ? "" : "at least ",
            cancelled.values().stream().mapToInt(count -> count[0]).sum(),
            dated && ofStays
                ? Problem.of("advice", "to learn from them, add {cancelled=%s}, or ", heading)
                : "",
            heading + (dated ? "=" : "!=") + values));
  }

  private static boolean isDate(String cell) {
    return cell.length() >= 6 && Cells.isDigit(cell, 0);
  }
}
