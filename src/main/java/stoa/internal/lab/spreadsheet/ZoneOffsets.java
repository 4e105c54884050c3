package stoa.internal.lab.spreadsheet;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TimeZone;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.Problem;
import stoa.internal.market.Names;

/** The offsets from UTC in one column. It moves times to the seller's zone, if that is known. */
final class ZoneOffsets {
  /** Summer time moves a place's clocks by this much. */
  private static final int SAME_PLACE = 3600;

  /** Hours east of UTC, by the usual meaning of each name. */
  private static final Map<String, Integer> NAMED =
      named(
          "Z=0 UT=0 UTC=0 GMT=0 WET=0 WEST=1 BST=1 CET=1 CEST=2 EET=2 EEST=3 SGT=8 HKT=8 JST=9"
              + " KST=9 AEST=10 AEDT=11 NZST=12 NZDT=13 EDT=-4 EST=-5 CDT=-5 CST=-6 MDT=-6 MST=-7"
              + " PDT=-7 PST=-8 AKDT=-8 AKST=-9 HST=-10");

  private record Seen(int offset, long line, String text) {}

  private final Sheet sheet;
  private final String heading;
  private final @Nullable ZoneId zone;
  private final Map<String, OptionalInt> known = new HashMap<>();
  private @Nullable Seen west;
  private @Nullable Seen east;

  ZoneOffsets(Sheet sheet, String heading, @Nullable ZoneId zone) {
    this.sheet = sheet;
    this.heading = heading;
    this.zone = zone;
  }

  private static Map<String, Integer> named(String pairs) {
    return Arrays.stream(pairs.split(" ", -1))
        .map(pair -> pair.split("=", -1))
        .collect(Collectors.toMap(pair -> pair[0], pair -> Integer.parseInt(pair[1])));
  }

  /** Seconds since 1970 on the zone's clocks, from those in UTC. */
  static double local(double utc, ZoneId zone) {
    return utc
        + zone.getRules()
            .getOffset(Instant.ofEpochSecond((long) Math.floor(utc)))
            .getTotalSeconds();
  }

  /** The seconds east of UTC from which a cell must be moved; none if it stays as written. */
  OptionalInt of(DateTimeCell cell, String text, long line) {
    OptionalInt offset = known.computeIfAbsent(cell.zone(), name -> parse(name, text, line));
    if (offset.isEmpty()) {
      return offset;
    }
    if (zone == null) {
      checkSamePlace(new Seen(offset.getAsInt(), line, text));
      return OptionalInt.empty();
    }
    if (cell.date().isEmpty()) {
      throw sheet.error(
          line,
          Problem.of(
              "zone_without_date",
              "{zone} cannot move %s without its date; name both columns, as in {time=DATE+TIME}",
              quoted(text)));
    }
    return offset;
  }

  double move(double written, int offset) {
    return local(written - offset, requireNonNull(zone));
  }

  private OptionalInt parse(String name, String text, long line) {
    if (name.startsWith("+") || name.startsWith("-")) {
      int digits = Integer.parseInt(name.substring(1).replace(":", ""));
      int seconds =
          name.length() <= 3 ? 3600 * digits : 3600 * (digits / 100) + 60 * (digits % 100);
      return OptionalInt.of(name.startsWith("-") ? -seconds : seconds);
    }
    Integer hours = NAMED.get(name.toUpperCase(Locale.ROOT));
    boolean universal = hours != null && hours == 0;
    if (!universal && zone != null && isOwn(name, zone)) {
      return OptionalInt.empty();
    }
    if (hours == null && zone != null) {
      throw sheet.error(
          line,
          "the time zone of %s is not known; write an offset such as +05:30"
              .formatted(quoted(text)));
    }
    return hours == null ? OptionalInt.empty() : OptionalInt.of(3600 * hours);
  }

  /** CST is Chicago's and Shanghai's, so the seller's own names come first. */
  private static boolean isOwn(String name, ZoneId zone) {
    TimeZone names = TimeZone.getTimeZone(zone);
    return Stream.of(false, true)
        .anyMatch(summer -> names.getDisplayName(summer, TimeZone.SHORT, Locale.US).equals(name));
  }

  private void checkSamePlace(Seen seen) {
    west = west == null || seen.offset() < west.offset() ? seen : west;
    east = east == null || seen.offset() > east.offset() ? seen : east;
    if (east.offset() - west.offset() > SAME_PLACE) {
      Seen other = seen.offset() == east.offset() ? west : east;
      throw sheet.error(
          seen.line(),
          Problem.of(
              "mixed_zones",
              "%s is in another time zone than %s on line %s; name the seller's with {zone}, such"
                  + " as Europe/Lisbon",
              quoted(seen.text()),
              Names.quote(other.text()),
              other.line()));
    }
  }

  private String quoted(String text) {
    return Names.quote(text) + " in column " + Names.quote(heading);
  }
}
