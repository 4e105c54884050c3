package stoa.internal.files;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.TextStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BadInput;
import stoa.internal.market.Clock;
import stoa.internal.market.Money;
import stoa.internal.market.Names;

/** Times as an operator or a scenario writes them. */
public final class Times {
  private static final Pattern CLOCK =
      Pattern.compile("(\\d{1,3}):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d{1,9})?))?");

  /** A larger number is a Unix time after 2001, and cannot be seconds into a day or a week. */
  private static final double EPOCH_SECONDS = 1e9;

  private static final DateTimeFormatter INSTANT =
      new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

  private Times() {}

  /** Milliseconds since 1970 as a timestamp in UTC. All have one length, so they sort as text. */
  public static String instant(long epochMillis) {
    return INSTANT.format(Instant.ofEpochMilli(epochMillis));
  }

  public static ZoneId zone(String name) {
    try {
      return ZoneId.of(name);
    } catch (DateTimeException e) {
      throw new BadInput(
          Names.quote(name)
              + " is not a time zone; write one such as Europe/Lisbon, UTC or +01:00");
    }
  }

  public static LocalDate date(String text) {
    try {
      LocalDate date = LocalDate.parse(text);
      if (date.getYear() >= 1 && date.getYear() <= 9999) {
        return date;
      }
    } catch (DateTimeException malformed) {
      // It gets the same advice as a year out of range.
    }
    throw new BadInput(Names.quote(text) + " is not a date; write one such as 2026-07-08");
  }

  /** A timestamp in milliseconds since 1970. One without an offset is read in {@code zone}. */
  public static long instant(String text, @Nullable String zone) {
    try {
      TemporalAccessor stamp = DateTimeFormatter.ISO_DATE_TIME.parse(text.replace(' ', 'T'));
      LocalDateTime wall = LocalDateTime.from(stamp);
      date(wall.toLocalDate().toString());
      if (stamp.isSupported(ChronoField.INSTANT_SECONDS)) {
        return Instant.from(stamp).toEpochMilli();
      }
      if (zone == null) {
        throw new BadInput(
            Names.quote(text)
                + " is in no zone; add Z or an offset such as +01:00, or give a zone");
      }
      return wall.atZone(zone(zone)).toInstant().toEpochMilli();
    } catch (DateTimeException e) {
      throw new BadInput(
          Names.quote(text) + " is not a timestamp; write one such as 2026-07-08T09:00:00Z");
    }
  }

  /** A number, a time of day in seconds, or a timestamp placed in its episode by {@code clock}. */
  public static double parse(String text, @Nullable Clock clock) {
    return parse(text, clock, null);
  }

  /**
   * The same, but a timestamp with an offset is first converted to {@code zone}, if one is given.
   */
  public static double parse(String text, @Nullable Clock clock, @Nullable ZoneId zone) {
    Matcher parts = CLOCK.matcher(text);
    if (parts.matches()) {
      return 3600 * Integer.parseInt(parts.group(1))
          + 60 * Integer.parseInt(parts.group(2))
          + Double.parseDouble(requireNonNullElse(parts.group(3), "0"));
    }
    if (text.matches("-?\\d{1,30}(\\.\\d{1,30})?([eE][-+]?\\d{1,2})?")) {
      double time = Double.parseDouble(text);
      if (clock != null && time >= EPOCH_SECONDS) {
        throw new BadInput(
            text
                + " looks like a time since 1970, and this scenario counts the seconds of a "
                + clock.label()
                + "; write a timestamp such as 2019-03-23T08:30:00Z");
      }
      return time;
    }
    String forms = "a number, or a time of day such as 08:30";
    if (clock == null) {
      throw new BadInput(Names.quote(text) + " is not a time; write " + forms);
    }
    try {
      TemporalAccessor stamp = DateTimeFormatter.ISO_DATE_TIME.parse(text.replace(' ', 'T'));
      return clock.time(
          zone != null && stamp.isSupported(ChronoField.INSTANT_SECONDS)
              ? LocalDateTime.ofInstant(Instant.from(stamp), zone)
              : LocalDateTime.from(stamp));
    } catch (DateTimeException e) {
      String stamp = "a timestamp such as 2019-03-23T08:30:00, ";
      throw new BadInput(Names.quote(text) + " is not a time; write " + stamp + forms);
    }
  }

  /** A time for people: "08:30" or "Tue 08:30" by a clock, and else the number. */
  public static String text(double time, @Nullable Clock clock) {
    if (clock == null || time < 0) {
      return Money.decimal(time).toPlainString();
    }
    long seconds = (long) time;
    int day = clock == Clock.WEEK ? (int) Math.min(6, seconds / 86_400) : 0;
    String text =
        String.format(Locale.ROOT, "%02d:%02d", seconds / 3600 - 24L * day, seconds / 60 % 60)
            + (seconds % 60 == 0 ? "" : String.format(Locale.ROOT, ":%02d", seconds % 60));
    return clock == Clock.WEEK
        ? DayOfWeek.of(day + 1).getDisplayName(TextStyle.SHORT, Locale.ENGLISH) + " " + text
        : text;
  }
}
