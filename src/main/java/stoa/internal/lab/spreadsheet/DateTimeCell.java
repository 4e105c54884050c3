package stoa.internal.lab.spreadsheet;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A cell parted into its time of day and the rest, which should be a date or nothing. A time zone
 * is dropped: episodes follow the clock on the wall.
 *
 * @param seconds since midnight; NaN if the time is impossible
 */
record DateTimeCell(String date, double seconds) {
  static final int DAY = 24 * 3600;

  private static final Pattern TIME =
      Pattern.compile(
          "(?<!\\d)(?<hour>\\d{1,3})(?:[:h](?<minute>\\d\\d)(?::(?<second>\\d\\d(?:[.,]\\d+)?))?|(?=\\h?[AaPp]\\.?[Mm]\\b))"
              + "(?:\\h*(?<half>[AaPp])\\.?\\h?[Mm]\\b\\.?)?"
              + "(?:\\h*(?:Z|z|Uhr|UTC|[A-Z]{1,3}T)\\b)?(?:\\h?[-+]\\d\\d?(?::?\\d\\d)?(?![-/.\\d]))?(?:\\h?[\\[(][^\\])]*[\\])])?");
  private static final Pattern COMPACT = Pattern.compile("^(\\d{8})[T ](\\d\\d)(\\d\\d)(\\d\\d)");
  private static final Pattern DOTTED =
      Pattern.compile("(?<=\\d[-/.]\\d{2,4}[ T])(\\d\\d?)\\.(\\d\\d)(?:\\.(\\d\\d))?$");

  static DateTimeCell of(String cell) {
    String text = cell.indexOf(':') >= 0 ? cell : withColons(cell);
    Matcher time = TIME.matcher(text);
    if (!time.find()) {
      return new DateTimeCell(text, 0);
    }
    int hour = Integer.parseInt(time.group("hour"));
    int minute = Integer.parseInt(requireNonNullElse(time.group("minute"), "0"));
    double second =
        Double.parseDouble(requireNonNullElse(time.group("second"), "0").replace(',', '.'));
    String half = time.group("half");
    String date = (text.substring(0, time.start()) + " " + text.substring(time.end())).strip();
    boolean sound =
        minute < 60 && second < 61 && hour <= (half != null ? 12 : date.isEmpty() ? 999 : 24);
    if (half != null) {
      hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    }
    return new DateTimeCell(date, sound ? 3600 * hour + 60 * minute + second : Double.NaN);
  }

  private static String withColons(String cell) {
    return DOTTED
        .matcher(COMPACT.matcher(cell).replaceFirst("$1 $2:$3:$4"))
        .replaceFirst(time -> time.group(3) == null ? "$1:$2" : "$1:$2:$3");
  }

  /** The seconds since 1970 that a number stands for in a column of timestamps, or NaN. */
  static double ofNumber(double number) {
    if (number >= 20_000 && number < 80_000) {
      // A spreadsheet counts days from the end of 1899, and prints too few digits for milliseconds.
      return Math.rint((number - 25_569) * DAY);
    }
    boolean whole = number == Math.rint(number);
    LocalDate compact = whole ? Dates.read(String.valueOf((long) number), DateOrder.YMD) : null;
    if (compact != null) {
      return (double) compact.toEpochDay() * DAY;
    }
    return number >= 1e8 && number < 1e10
        ? number
        : number >= 1e11 && number < 1e13 ? number / 1000 : Double.NaN;
  }
}
