package stoa.internal.market;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One night of one kind of room, or one day of a rental: the item {@code ROOM@2017-07-08}. */
public record Night(String room, LocalDate date) {
  private static final int SUFFIX = "@2017-07-08".length();
  private static final String FULL = "d MMMM uuuu";

  /** The night that an item's id names, or null if it names none. */
  public static @Nullable Night of(String id) {
    int at = id.length() - SUFFIX;
    if (at < 1 || id.charAt(at) != '@') {
      return null;
    }
    try {
      return new Night(id.substring(0, at), LocalDate.parse(id.substring(at + 1)));
    } catch (DateTimeException noDate) {
      return null;
    }
  }

  /** The nights that these ids name; empty unless each names one. */
  public static List<Night> allOf(List<String> ids) {
    List<Night> nights = ids.stream().map(Night::of).takeWhile(Objects::nonNull).toList();
    return nights.size() == ids.size() ? nights : List.of();
  }

  /** The day to which a scenario of nights counts down; null for any other scenario. */
  public static @Nullable LocalDate first(Scenario scenario) {
    return scenario.nights().stream().map(Night::date).min(LocalDate::compareTo).orElse(null);
  }

  /** The room of a night, or any other item's own id. */
  public static String roomOf(String id) {
    Night night = of(id);
    return night == null ? id : night.room();
  }

  /**
   * Items as people say them. Consecutive nights of one room are a stay, from arrival to departure:
   * "double, 5 to 12 July 2025". Other items are joined by plus signs.
   */
  public static String describe(List<String> ids) {
    List<Night> nights = allOf(ids.stream().sorted().toList());
    if (nights.isEmpty()
        || !IntStream.range(0, ids.size())
            .allMatch(at -> nights.get(at).equals(nights.get(0).plusDays(at)))) {
      return ids.size() < 2
          ? String.join("", ids)
          : ids.stream().map(id -> describe(List.of(id))).collect(Collectors.joining(" + "));
    }
    LocalDate from = nights.get(0).date;
    LocalDate to = from.plusDays(ids.size());
    String start =
        from.getYear() != to.getYear() ? FULL : from.getMonth() != to.getMonth() ? "d MMMM" : "d";
    return nights.get(0).room
        + ", "
        + (ids.size() == 1 ? text(from, FULL) : text(from, start) + " to " + text(to, FULL));
  }

  private static String text(LocalDate date, String pattern) {
    return date.format(DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH));
  }

  public Night plusDays(int days) {
    return new Night(room, date.plusDays(days));
  }

  public String id() {
    return room + "@" + date;
  }
}
