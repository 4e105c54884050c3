package stoa.internal.lab.spreadsheet;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.Problem;
import stoa.internal.market.Names;

/**
 * A column of numbers or times. Every cell is read in every notation, and in the end the notation
 * that reads the most cells wins. Where two read as many and disagree, the user must choose.
 */
final class Column {
  private static final int MOST_REMEMBERED = 20_000;

  private record Cell(long line, String text) {}

  /** The column in one notation, with NaN for a cell that it cannot read. */
  private static final class Reading {
    final Notation notation;
    final Map<String, Double> days = new HashMap<>();
    String lastDate = "";
    double lastDay = Double.NaN;

    /** Up to the last cell that it can read, so that a notation that reads none takes no room. */
    double[] numbers = new double[0];

    int filled;
    int failures;
    @Nullable Cell firstFailure;

    /** The first cell that the notation before this one reads as something else. */
    @Nullable Cell firstDispute;

    Reading(Notation notation) {
      this.notation = notation;
    }

    double time(DateTimeCell dateTime) {
      if (notation == Notation.TIME_OF_DAY) {
        return dateTime.date().isEmpty() ? dateTime.seconds() : Double.NaN;
      }
      if (!dateTime.date().equals(lastDate)) {
        if (days.size() > MOST_REMEMBERED) {
          days.clear();
        }
        lastDate = dateTime.date();
        lastDay = days.computeIfAbsent(lastDate, this::midnight);
      }
      return dateTime.seconds() + lastDay;
    }

    private double midnight(String text) {
      LocalDate date = Dates.read(text, notation.order());
      return date == null ? Double.NaN : (double) date.toEpochDay() * DateTimeCell.DAY;
    }

    void set(int row, double number) {
      if (row >= numbers.length) {
        numbers = Arrays.copyOf(numbers, 64 + row + row / 2);
      }
      while (filled < row) {
        numbers[filled++] = Double.NaN;
      }
      numbers[filled++] = number;
    }
  }

  private final Sheet sheet;
  final String heading;
  private final ZoneOffsets offsets;
  private final boolean namesDays;
  private final @Nullable DateFormat format;
  private final List<Reading> readings;
  private Reading chosen;
  private @Nullable Cell firstCurrency;
  private String currency = "";
  private int size;

  static Column ofNumbers(Sheet sheet, String heading, Dialect dialect) {
    return new Column(sheet, heading, dialect.numbers(), dialect, false);
  }

  static Column ofTimes(Sheet sheet, String heading, Dialect dialect) {
    return new Column(sheet, heading, dialect.numbersAndTimes(), dialect, false);
  }

  /** As {@link #ofTimes}, but midnight in any zone only names its day. */
  static Column ofDays(Sheet sheet, String heading, Dialect dialect) {
    return new Column(sheet, heading, dialect.numbersAndTimes(), dialect, true);
  }

  private Column(
      Sheet sheet, String heading, List<Notation> notations, Dialect dialect, boolean namesDays) {
    this.namesDays = namesDays;
    offsets = new ZoneOffsets(sheet, heading, dialect.zone());
    format = notations.size() > 2 ? dialect.dateFormat() : null;
    this.sheet = sheet;
    this.heading = heading;
    readings = notations.stream().map(Reading::new).toList();
    chosen = readings.get(0);
  }

  void add(String text, long line) {
    DateTimeCell stated = format == null || text.length() > 100 ? null : format.read(text);
    Numbers.Figure figure = stated != null ? Numbers.Figure.NONE : Numbers.read(text);
    boolean isNumber = !Double.isNaN(figure.withPoint()) || !Double.isNaN(figure.withComma());
    DateTimeCell dateTime =
        stated != null || isNumber || readings.size() <= 2 || text.length() > 100
            ? stated
            : DateTimeCell.of(Cells.inAscii(text));
    checkCurrency(figure.currency(), text, line);
    OptionalInt offset =
        dateTime == null || dateTime.zone().isEmpty() || (namesDays && dateTime.seconds() == 0)
            ? OptionalInt.empty()
            : offsets.of(dateTime, text, line);
    double before = Double.NaN;
    for (Reading reading : readings) {
      double number =
          switch (reading.notation) {
            case POINT -> figure.withPoint();
            case COMMA -> figure.withComma();
            default -> dateTime == null ? Double.NaN : reading.time(dateTime);
          };
      if (!Double.isNaN(number)) {
        reading.set(size, offset.isPresent() ? offsets.move(number, offset.getAsInt()) : number);
      } else if (reading.failures++ == 0) {
        reading.firstFailure = new Cell(line, text);
      }
      if (reading.firstDispute == null && Math.abs(number - before) > 0) {
        reading.firstDispute = new Cell(line, text);
      }
      before = number;
    }
    size++;
  }

  private void checkCurrency(String sign, String text, long line) {
    if (sign.isEmpty()) {
      return;
    }
    if (firstCurrency == null) {
      firstCurrency = new Cell(line, text);
      currency = sign;
    } else if (!sign.equals(currency)) {
      throw sheet.error(
          line,
          "%s is not in the currency of %s on line %s; use one currency"
              .formatted(quoted(text), Names.quote(firstCurrency.text()), firstCurrency.line()));
    }
  }

  /** The notation that reads more cells than any other, if there is one. */
  @Nullable Notation evident() {
    List<Reading> best = best();
    return best.size() == 1 ? best.get(0).notation : null;
  }

  /** Whether some notation reads more than half of the cells. */
  boolean mostlyReadable() {
    return 2 * best().get(0).failures < size;
  }

  private List<Reading> best() {
    int fewest = readings.stream().mapToInt(reading -> reading.failures).min().orElseThrow();
    return readings.stream().filter(reading -> reading.failures == fewest).toList();
  }

  /**
   * Picks the notation. A tie goes to the one that the {@code others} use, or else to the usual
   * one.
   */
  Notation settle(List<Column> others, Consumer<Problem> notes) {
    List<Reading> best = best();
    chosen = best.get(0);
    Cell dispute =
        best.size() == 2 && readings.indexOf(best.get(1)) == readings.indexOf(chosen) + 1
            ? best.get(1).firstDispute
            : null;
    if (dispute == null) {
      return chosen.notation;
    }
    for (Column other : others) {
      for (Reading reading : best) {
        if (reading.notation == other.evident()) {
          chosen = reading;
          return chosen.notation;
        }
      }
    }
    Notation rival = best.get(1).notation;
    String cell = quoted(dispute.text());
    // Where commas separate cells the decimal mark is a point. Dotted dates start with the day.
    boolean customary =
        rival.isNumber()
            ? sheet.delimiter() == ','
            : dispute.text().matches("\\D*\\d\\d?\\. ?\\d\\d?\\..*");
    if (!customary) {
      String doubt =
          rival.isNumber()
              ? "its mark is for decimals or for thousands"
              : "the day or the month comes first";
      throw sheet.error(
          dispute.line(),
          Problem.of(
              rival.isNumber() ? "ambiguous_number" : "ambiguous_date",
              "%s is ambiguous: no cell shows whether %s; add %s or %s",
              cell,
              doubt,
              chosen.notation.option(),
              rival.option()));
    }
    if (!rival.isNumber() || dispute.text().contains(",")) {
      String how = rival.isNumber() ? "as thousands" : "with the day first";
      notes.accept(
          Problem.of(
              rival.isNumber() ? "assumed_thousands" : "assumed_day_first",
              "read %s %s; if that is wrong, add %s",
              cell,
              how,
              rival.option()));
    }
    return chosen.notation;
  }

  int size() {
    return size;
  }

  /** A cell's number once the column is settled; NaN if it is unreadable. */
  double get(int row) {
    return row < chosen.filled ? chosen.numbers[row] : Double.NaN;
  }

  /** What is wrong with the first unreadable cell. */
  Problem problem() {
    String expected =
        chosen.failures < size
            ? chosen.notation.example + ", as the column's other cells are"
            : readings.size() <= 2 ? "a number" : "a number, a time of day or a date";
    boolean mayBeDate =
        readings.size() > 2 && (chosen.failures == size || chosen.notation.isDate());
    return Problem.of(
        "unreadable_cell",
        "%s is not %s" + (mayBeDate ? " (for another form of date, use {dateFormat})" : ""),
        quoted(requireNonNull(chosen.firstFailure).text()),
        expected);
  }

  private String quoted(String text) {
    return Names.quote(text) + " in column " + Names.quote(heading);
  }
}
