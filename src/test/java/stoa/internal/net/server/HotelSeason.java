package stoa.internal.net.server;

import java.io.IOException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import java.util.function.ToIntFunction;
import stoa.internal.files.Json;
import stoa.internal.files.JsonWriter;

/**
 * Made-up demand for a hotel's next nights. It depends only on the dates, so one morning's scenario
 * has much in common with the last.
 *
 * @param rooms of each kind
 * @param lead how many days ahead guests book, at most
 * @param longest the most nights in a stay
 */
public record HotelSeason(List<String> kinds, int rooms, int nights, int lead, int longest) {
  private static final int WINDOW_DAYS = 7;

  public List<String> items(LocalDate first) {
    return kinds.stream().flatMap(kind -> stay(kind, first, nights).stream()).toList();
  }

  public static List<String> stay(String kind, LocalDate arrival, int length) {
    return arrival.datesUntil(arrival.plusDays(length)).map(date -> kind + "@" + date).toList();
  }

  /** The scenario from a first night on, as JSON. */
  public String scenario(LocalDate first, ToIntFunction<String> supply) {
    LocalDate end = first.plusDays(nights);
    LocalDate monday = first.with(DayOfWeek.MONDAY);
    return Json.object(
        out ->
            out.put("objective", "revenue")
                .put("tick", 1)
                .put("ties", "buy")
                .objects(
                    "items",
                    items(first),
                    item -> out.put("id", item).put("supply", supply.applyAsInt(item)))
                .objects(
                    "buyers",
                    monday.datesUntil(end, Period.ofDays(WINDOW_DAYS)).toList(),
                    week -> window(week, first, end, out)));
  }

  private void window(LocalDate week, LocalDate first, LocalDate end, JsonWriter out)
      throws IOException {
    long ahead = first.toEpochDay() - week.toEpochDay();
    out.put("from", ahead)
        .put("to", ahead - WINDOW_DAYS)
        .put("repeat", (long) WINDOW_DAYS * kinds.size() * rooms);
    out.name("types")
        .array(
            types -> {
              for (int kind = 0; kind < kinds.size(); kind++) {
                for (LocalDate arrival :
                    week.plusDays(WINDOW_DAYS - 1)
                        .datesUntil(week.plusDays(WINDOW_DAYS - 1L + lead))
                        .toList()) {
                  for (int length = 1;
                      length <= longest && !arrival.plusDays(length).isAfter(end);
                      length++) {
                    List<String> stay = stay(kinds.get(kind), arrival, length);
                    long rate =
                        80
                            + 30L * kind
                            + Math.floorMod(
                                arrival.toEpochDay() * 37 + week.toEpochDay() * 11 + length * 23L,
                                90);
                    out.object(
                        type ->
                            out.put("probability", 0.9 / (kinds.size() * lead * longest))
                                .objects(
                                    "bundles",
                                    List.of(stay),
                                    items ->
                                        out.array("items", items, out::value)
                                            .put("value", rate * items.size())));
                  }
                }
              }
            });
  }
}
