package stoa.internal.lab.spreadsheet;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.Problem;
import stoa.internal.lab.history.Stay;
import stoa.internal.market.BadInput;
import stoa.internal.market.Limits;
import stoa.internal.market.Money;
import stoa.internal.market.Names;
import stoa.internal.market.Progress;

/** The rows of a history of stays as settled columns, from which each row's stay can be had. */
final class StayRows {
  private static final int MOST_NIGHTS = 1000;
  private static final int MOST_ROOMS = 10_000;
  private static final int MOST_DAYS_AHEAD = 10_000;
  private static final Pattern UNIT = Pattern.compile("(?i)\\h*(nights?|days?|rooms?)$");

  /** A column, and how a row gives its cell. */
  private record Field(Column column, Function<Sheet.Row, String> cell) {}

  final DataRows data;
  private final DistinctTexts items = new DistinctTexts();

  // By row.
  private final int[] item;
  final int[] lines;
  private final List<String> codes = new ArrayList<>();

  private final StayColumns roles;
  private final Dialect dialect;
  private final List<Field> fields = new ArrayList<>();
  private final Set<Column> serial = new HashSet<>();
  private final Column start;
  private final List<Column> length;
  private final @Nullable Column booking;
  private final @Nullable Column rooms;
  private final Column value;
  private final @Nullable Column cancellation;

  /** By row, its cell's place in {@link #cancellation}, or -1 if that is empty. */
  private final int[] cancellationAt;

  /** How many of the rows skipped so far were for no night or no room. */
  int takingNoRoom;

  StayRows(
      DataRows data,
      StayColumns roles,
      Dialect dialect,
      Progress progress,
      Consumer<Problem> notes) {
    this.data = data;
    this.roles = roles;
    this.dialect = dialect;
    data.needItem(roles.item());
    value = numbers(roles.value(), Role.VALUE, "value");
    start = dates(roles.start(), Role.START, "start");
    length =
        roles.end() != null
            ? List.of(dates(roles.length(), Role.END, "end"))
            : data.sheet.parts(roles.length()).stream()
                .map(part -> numbers(part, Role.NIGHTS, "nights"))
                .toList();
    String when = roles.booking();
    booking =
        when == null
            ? null
            : roles.booked() != null
                ? dates(when, Role.BOOKED, "booked")
                : numbers(when, Role.TIME, "time");
    rooms = roles.rooms() == null ? null : numbers(roles.rooms(), Role.ROOMS, "rooms");
    int codeColumn =
        roles.code() == null ? -1 : data.mayFill(roles.code(), Role.BOOKING, "booking");
    String cancelled = roles.cancelled();
    int cancelledColumn =
        cancelled == null ? -1 : data.mayFill(cancelled, Role.STATUS, "cancelled");
    Column days = cancelled == null ? null : Column.ofDays(data.sheet, cancelled, dialect);
    IntStream.Builder cancellationsRead = IntStream.builder();
    IntStream.Builder itemsRead = IntStream.builder();
    IntStream.Builder linesRead = IntStream.builder();
    data.read(
        true,
        progress,
        row -> {
          fields.forEach(field -> field.column().add(field.cell().apply(row), row.line()));
          itemsRead.add(items.number(data.item(row)));
          codes.add(Cells.missing(row.cell(codeColumn)) ? "" : row.cell(codeColumn));
          linesRead.add((int) row.line());
          if (days == null || Cells.missing(row.cell(cancelledColumn))) {
            cancellationsRead.add(-1);
          } else {
            cancellationsRead.add(days.size());
            days.add(row.cell(cancelledColumn), row.line());
          }
        });
    item = itemsRead.build().toArray();
    lines = linesRead.build().toArray();
    cancellation = days;
    cancellationAt = cancellationsRead.build().toArray();
    data.checkAny(lines.length);
    List<Column> all =
        Stream.concat(fields.stream().map(Field::column), Stream.ofNullable(days)).toList();
    for (Column column : all) {
      Notation notation = column.settle(all, notes);
      BadInput.unless(
          notation != Notation.TIME_OF_DAY,
          "%s: column %s has times but no dates"
              .formatted(data.sheet.name(), Names.quote(column.heading)));
      if (notation.isNumber()) {
        serial.add(column);
      }
    }
  }

  private Column numbers(String heading, Role role, String option) {
    int position = data.need(heading, role, option);
    Column column = Column.ofNumbers(data.sheet, heading, dialect);
    fields.add(
        new Field(
            column,
            row ->
                role == Role.VALUE
                    ? row.cell(position)
                    : UNIT.matcher(row.cell(position)).replaceFirst("")));
    return column;
  }

  private Column dates(String heading, Role role, String option) {
    Column column =
        role == Role.BOOKED
            ? Column.ofTimes(data.sheet, heading, dialect)
            : Column.ofDays(data.sheet, heading, dialect);
    fields.add(new Field(column, data.needTime(heading, role, option)));
    return column;
  }

  int rooms(int row) {
    return rooms == null ? 1 : (int) rooms.get(row);
  }

  /** Empty if the row has none. */
  String code(int row) {
    return codes.get(row);
  }

  /**
   * A row's stay, with its own name for the item and the value of all its rooms; null if it is
   * skipped.
   */
  @Nullable Stay stay(int row) {
    for (Field field : fields) {
      if (Double.isNaN(field.column().get(row))) {
        data.unreadable(field.column(), lines[row]);
        return null;
      }
    }
    double first = day(start, row);
    double nights =
        roles.end() != null
            ? day(length.get(0), row) - first
            : length.stream().mapToDouble(column -> column.get(row)).sum();
    double booked =
        booking == null
            ? first * DateTimeCell.DAY
            : roles.booked() != null
                ? seconds(booking, row)
                : (first - booking.get(row)) * DateTimeCell.DAY;
    if (!hasPossibleDates(row, first, nights, booked) || !hasRooms(row)) {
      return null;
    }
    LocalDate cancelled = null;
    if (cancellation != null && cancellationAt[row] >= 0) {
      double day = day(cancellation, cancellationAt[row]);
      if (booking == null) {
        booked = Math.min(booked, day * DateTimeCell.DAY);
      }
      if (!hasPossibleCancellation(
          row, cancellation.heading, day, Math.floor(booked / DateTimeCell.DAY))) {
        return null;
      }
      cancelled = LocalDate.ofEpochDay((long) day);
    }
    double total =
        roles.perNight()
            ? Money.decimal(value.get(row))
                .multiply(BigDecimal.valueOf(((long) nights) * rooms(row)))
                .doubleValue()
            : value.get(row);
    if (Math.abs(total) > Limits.VALUE) {
      data.skipped.unreadable(
          "too large a number", lines[row], "the value is above the limit of 1e15");
      return null;
    }
    return new Stay(
        items.texts.get(item[row]),
        LocalDate.ofEpochDay((long) first),
        (int) nights,
        LocalDateTime.ofInstant(Instant.ofEpochMilli(Math.round(1000 * booked)), ZoneOffset.UTC),
        total,
        cancelled);
  }

  private boolean hasRooms(int row) {
    double count = rooms == null ? 1 : rooms.get(row);
    if (count == 0) {
      data.skipped.skip("0 rooms", lines[row]);
      takingNoRoom++;
      return false;
    }
    return (count > 0 && count <= MOST_ROOMS && count % 1 == 0)
        || refuse(
            row,
            "an impossible number of rooms",
            "the rooms are not a whole number from 0 to " + MOST_ROOMS);
  }

  private boolean hasPossibleCancellation(int row, String heading, double day, double booked) {
    if (!(day - booked <= 2 * MOST_DAYS_AHEAD)) {
      return refuse(
          row,
          "no date of cancelling",
          Problem.of(
              "no_date",
              "column %s has no date; {cancelled} takes the day of cancelling, and an empty cell"
                  + " for a stay that stands. To drop rows by their status, use {where}",
              Names.quote(heading)));
    }
    return day >= booked
        || refuse(
            row,
            "a cancellation before its booking",
            "the stay is cancelled on %s, before it is booked on %s"
                .formatted(LocalDate.ofEpochDay((long) day), LocalDate.ofEpochDay((long) booked)));
  }

  private boolean hasPossibleDates(int row, double first, double nights, double booked) {
    if (Double.isNaN(first + nights + booked)) {
      Column column =
          Double.isNaN(first)
              ? start
              : Double.isNaN(nights) ? length.get(0) : requireNonNull(booking);
      String advice = column.equals(booking) ? "; for days ahead, use {time} with {countdown}" : "";
      return refuse(
          row,
          "no date",
          Problem.of(
              "no_date",
              "column %s has a number that is no date" + advice,
              Names.quote(column.heading)));
    }
    if (nights < 0 && roles.end() != null) {
      return refuse(
          row,
          "an end before its start",
          "the stay ends on %s, before it starts on %s"
              .formatted(
                  LocalDate.ofEpochDay((long) (first + nights)),
                  LocalDate.ofEpochDay((long) first)));
    }
    if (nights == 0) {
      // Exports have them for day use.
      data.skipped.skip("a stay of 0 nights", lines[row]);
      takingNoRoom++;
      return false;
    }
    if (nights > MOST_NIGHTS
        || (roles.end() == null
            && length.stream()
                .map(column -> column.get(row))
                .anyMatch(part -> part < 0 || part % 1 != 0))) {
      return refuse(
          row,
          "an impossible number of nights",
          "the nights by %s are not a whole number from 1 to %s"
              .formatted(Names.quote(roles.length()), MOST_NIGHTS));
    }
    if (booking != null && Math.abs(first - booked / DateTimeCell.DAY) > MOST_DAYS_AHEAD) {
      return refuse(
          row,
          "an impossible booking date",
          "column %s puts the booking more than %s days from the start"
              .formatted(Names.quote(booking.heading), MOST_DAYS_AHEAD));
    }
    return true;
  }

  private boolean refuse(int row, String cause, Object problem) {
    data.skipped.unreadable(cause, lines[row], problem);
    return false;
  }

  private double seconds(Column column, int row) {
    return serial.contains(column)
        ? DateTimeCell.ofNumber(column.get(row), dialect.zone())
        : column.get(row);
  }

  private double day(Column column, int row) {
    return Math.floor(seconds(column, row) / DateTimeCell.DAY);
  }
}
