package stoa.internal.lab.spreadsheet;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell split into its time of day, its zone and the rest, which should be a date or nothing.
 *
 * @param seconds since midnight; NaN if the time is impossible
 * @param zone an offset such as {@code -07:00}, a name such as {@code Z} or {@code EST}, or nothing
 */
record DateTimeCell(String date, double seconds, String zone) {
  static final int DAY = 24 * 3600;

  private static final Pattern TIME =
      Pattern.compile(
          "(?<!\\d)(?<hour>\\d{1,3})(?:[:h](?<minute>\\d\\d)(?::(?<second>\\d\\d(?:[.,]\\d+)?))?|(?=\\h?[AaPp]\\.?[Mm]\\b))"
              + "(?:\\h*(?<half>[AaPp])\\.?\\h?[Mm]\\b\\.?)?"
              + "(?:\\h*(?:Uhr|(?<name>Z|z|UTC|[A-Z]{1,3}T))\\b)?(?:\\h?(?<offset>[-+]\\d\\d?(?::?\\d\\d)?)(?![-/.\\d]))?(?:\\h?[\\[(][^\\])]*[\\])])?");
  private static final Pattern COMPACT = Pattern.compile("^(\\d{8})[T ](\\d\\d)(\\d\\d)(\\d\\d)");
  private static final Pattern DOTTED =
      Pattern.compile("(?<=\\d[-/.]\\d{2,4}[ T])(\\d\\d?)\\.(\\d\\d)(?:\\.(\\d\\d))?$");

  static DateTimeCell of(String cell) {
    DateTimeCell plain = plain(cell);
    return plain != null ? plain : matched(cell);
  }

  /** The forms that programs write, such as 2025-03-31 20:21:09, without the slow patterns. */
  private static @Nullable DateTimeCell plain(String cell) {
    int end = 0;
    while (end < cell.length() && isDatePart(cell.charAt(end))) {
      end++;
    }
    if (end == cell.length()) {
      return new DateTimeCell(cell, 0, "");
    }
    if (end == 0
        || cell.length() < end + 6
        || (cell.charAt(end) != ' ' && cell.charAt(end) != 'T')
        || cell.charAt(end + 3) != ':') {
      return null;
    }
    boolean hasSeconds = cell.length() > end + 6 && cell.charAt(end + 6) == ':';
    int hour = twoDigits(cell, end + 1);
    int minute = twoDigits(cell, end + 4);
    int second = hasSeconds ? twoDigits(cell, end + 7) : 0;
    if (hour > 23 || minute > 59 || second > 59) {
      return null;
    }
    String zone = cell.substring(end + (hasSeconds ? 9 : 6));
    boolean offset =
        hasSeconds
            && zone.length() == 6
            && (zone.charAt(0) == '+' || zone.charAt(0) == '-')
            && twoDigits(zone, 1) < 24
            && zone.charAt(3) == ':'
            && twoDigits(zone, 4) < 60;
    return zone.isEmpty() || zone.equals("Z") || offset
        ? new DateTimeCell(cell.substring(0, end), 3600 * hour + 60 * minute + second, zone)
        : null;
  }

  private static boolean isDatePart(char c) {
    return (c >= '/' && c <= '9') || c == '-';
  }

  /**
   * The number that two digits make; if they are not digits 100, which no part of a time can be.
   */
  private static int twoDigits(String cell, int at) {
    return Cells.isDigit(cell, at) && Cells.isDigit(cell, at + 1)
        ? 10 * (cell.charAt(at) - '0') + cell.charAt(at + 1) - '0'
        : 100;
  }

  private static DateTimeCell matched(String cell) {
    String text = cell.indexOf(':') >= 0 ? cell : withColons(cell);
    Matcher time = TIME.matcher(text);
    if (!time.find()) {
      return new DateTimeCell(text, 0, "");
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
    return new DateTimeCell(
        date, sound ? 3600 * hour + 60 * minute + second : Double.NaN, zone(time, text));
  }

  private static String zone(Matcher time, String text) {
    String offset = time.group("offset");
    String name = requireNonNullElse(time.group("name"), "");
    if (offset == null) {
      return name;
    }
    // 10:00-11:00 is a booked hour, unless it follows the T of ISO 8601.
    boolean range =
        name.isEmpty()
            && time.group("second") == null
            && offset.startsWith("-")
            && !text.startsWith("T", time.start() - 1)
            && (offset.length() <= 3 || offset.contains(":"))
            && Integer.parseInt(offset.substring(1).replaceFirst(":.*", ""))
                >= Integer.parseInt(time.group("hour"));
    return range ? "" : offset;
  }

  /** One timestamp from a date and a time that were kept in two cells, in either order. */
  static String join(String first, String second) {
    boolean swapped = first.indexOf(':') >= 0 && of(first).date().isEmpty();
    String date = swapped ? second : first;
    String time = swapped ? first : second;
    // Spreadsheets pad a date with midnight and a time with their day zero, or show both as days.
    if (date.indexOf(':') >= 0) {
      date = of(date).date().replaceFirst("T$", "");
    } else if (date.length() == 5 && date.chars().allMatch(c -> c >= '0' && c <= '9')) {
      date = LocalDate.of(1899, 12, 30).plusDays(Integer.parseInt(date)).toString();
    }
    if (time.length() > 12 && time.indexOf(':') > 8) {
      time = time.replaceFirst("^[\\d/.-]{8,10}[ T]", "");
    } else if (time.indexOf(':') < 0 && time.matches("0([.,]\\d{3,}|[.,]\\d|[.,][27]5)?")) {
      time = clock(1000 * Math.round(Double.parseDouble(time.replace(',', '.')) * DAY));
    } else if (time.indexOf(':') < 0 && time.matches("\\d{3,4}")) {
      time = time.replaceFirst("\\d\\d$", ":$0");
    }
    return date + " " + time;
  }

  /** As in 08:30:00 or 26:00:00.250. */
  static String clock(long millis) {
    var text = new StringBuilder();
    for (long part : new long[] {millis / 3_600_000, millis / 60_000 % 60, millis / 1000 % 60}) {
      text.append(text.isEmpty() ? "" : ":").append(part < 10 ? "0" : "").append(part);
    }
    return millis % 1000 == 0
        ? text.toString()
        : text + "." + String.valueOf(1000 + millis % 1000).substring(1);
  }

  private static String withColons(String cell) {
    return DOTTED
        .matcher(COMPACT.matcher(cell).replaceFirst("$1 $2:$3:$4"))
        .replaceFirst(time -> time.group(3) == null ? "$1:$2" : "$1:$2:$3");
  }

  /**
   * The local seconds since 1970 that a number stands for in a column of timestamps, or NaN.
   *
   * @param zone where Unix time is read; null for UTC
   */
  static double ofNumber(double number, @Nullable ZoneId zone) {
    if (number >= 20_000 && number < 80_000) {
      // A spreadsheet counts days from the end of 1899, and prints too few digits for milliseconds.
      return Math.rint((number - 25_569) * DAY);
    }
    boolean whole = number == Math.rint(number);
    LocalDate compact =
        whole && number < 1e8 ? Dates.read(String.valueOf((long) number), DateOrder.YMD) : null;
    if (compact != null) {
      return (double) compact.toEpochDay() * DAY;
    }
    double unix =
        number >= 1e8 && number < 1e10
            ? number
            : number >= 1e11 && number < 1e13 ? number / 1000 : Double.NaN;
    return zone == null ? unix : ZoneOffsets.local(unix, zone);
  }
}
