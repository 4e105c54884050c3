package stoa.internal.market;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One night of one kind of room, or one day of a rental: the item {@code ROOM@2017-07-08}. */
public record Night(String room, LocalDate date) {
  private static final int SUFFIX = "@2017-07-08".length();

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

  /** Each item's night; empty unless every item is one. */
  public static List<Night> allOf(Scenario scenario) {
    var nights = new ArrayList<Night>();
    for (Item item : scenario.items()) {
      Night night = of(item.id());
      if (night == null) {
        return List.of();
      }
      nights.add(night);
    }
    return nights;
  }

  /** The day to which a scenario of nights counts down; null for any other scenario. */
  public static @Nullable LocalDate first(Scenario scenario) {
    return allOf(scenario).stream().map(Night::date).min(LocalDate::compareTo).orElse(null);
  }

  /** The room of a night, or any other item's own id. */
  public static String roomOf(String id) {
    Night night = of(id);
    return night == null ? id : night.room();
  }

  public String id() {
    return room + "@" + date;
  }
}
