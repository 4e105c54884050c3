package stoa.internal.lab.report;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.time.LocalDate;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.simulation.ItemOutlook;
import stoa.internal.files.Csv;
import stoa.internal.files.JsonWriter;
import stoa.internal.market.AllowedPrices;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Money;
import stoa.internal.market.Night;
import stoa.internal.market.PriceList;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/**
 * A scenario of nights by date and room: the price, and the share of the supply expected to sell.
 */
public final class RateCalendar {
  private static final String KEY =
      "A price is the mean of those that guests are shown for that night; it may move with time and"
          + " stock.";

  private final Scenario scenario;
  private final ItemOutlook outlook;
  private final List<Night> nights;
  private final List<String> rooms;
  private final NavigableMap<LocalDate, Map<String, Integer>> items = new TreeMap<>();

  /** For a scenario that {@link #suits} one. */
  public RateCalendar(Scenario scenario, Mechanism mechanism, Progress progress) {
    this.scenario = scenario;
    outlook = new ItemOutlook(scenario, mechanism, progress);
    nights = scenario.nights();
    rooms = nights.stream().map(Night::room).distinct().toList();
    for (int item = 0; item < nights.size(); item++) {
      Night night = nights.get(item);
      if (scenario.item(item).supply() > 0) {
        items
            .computeIfAbsent(night.date(), unused -> new LinkedHashMap<>())
            .put(night.room(), item);
      }
    }
  }

  public static boolean suits(Scenario scenario) {
    return !scenario.nights().isEmpty();
  }

  /** The allowed price nearest the mean; null for a night that is never on sale. */
  private @Nullable Double price(int item) {
    double mean = outlook.meanPrice(item);
    if (mean == PriceList.NOT_OFFERED) {
      return null;
    }
    AllowedPrices allowed = scenario.allowed(item).rounded(Money.decimals(mean, 3));
    double below = allowed.near(mean);
    double above = allowed.atLeast(mean);
    return above - mean < mean - below ? above : below;
  }

  private @Nullable Double opening(int item) {
    return outlook.openingPrice(item) == PriceList.NOT_OFFERED ? null : outlook.openingPrice(item);
  }

  private double occupancy(int item) {
    return Money.round(outlook.sold(item) / scenario.item(item).supply(), 3);
  }

  private String priceText(int item) {
    Double price = price(item);
    return price == null ? "" : Money.text(price);
  }

  private static String day(LocalDate date) {
    return date + " " + date.getDayOfWeek().getDisplayName(TextStyle.SHORT, Locale.ENGLISH);
  }

  public void print(PrintWriter out) {
    var header = new ArrayList<>(List.of("night"));
    rooms.forEach(room -> header.addAll(List.of(room, "full")));
    var table = new Table(header);
    items.forEach(
        (date, byRoom) -> {
          var row = new ArrayList<>(List.of(day(date)));
          for (String room : rooms) {
            Integer item = byRoom.get(room);
            row.add(item == null ? "" : priceText(item));
            row.add(item == null ? "" : Figures.fixed(100 * occupancy(item), 0) + "%");
          }
          table.row(row);
        });
    table.print(out);
    out.println();
    out.println(KEY);
    out.println("full is the expected occupancy.");
  }

  private List<Integer> byDate() {
    return items.values().stream().flatMap(byRoom -> byRoom.values().stream()).toList();
  }

  public void json(JsonWriter out) throws IOException {
    out.objects(
        "nights",
        byDate(),
        item -> {
          out.put("date", nights.get(item).date().toString())
              .put("item", nights.get(item).room())
              .put("supply", scenario.item(item).supply());
          Double price = price(item);
          Double opening = opening(item);
          if (price != null) {
            out.put("price", price.doubleValue());
          }
          if (opening != null) {
            out.put("openingPrice", opening.doubleValue());
          }
          out.put("occupancy", occupancy(item));
        });
  }

  public void csv(Writer out) throws IOException {
    var csv = new Csv(out, "date", "item", "supply", "price", "opening_price", "occupancy");
    for (int item : byDate()) {
      csv.row(
          nights.get(item).date().toString(),
          nights.get(item).room(),
          scenario.item(item).supply(),
          price(item),
          opening(item),
          occupancy(item));
    }
  }

  /** Adds the calendar to a page, beside the units that each item sold in a replay. */
  void addTo(Page page, String mechanism, Map<Integer, Integer> replayed) {
    var table = new Html().add("<div class='scroll'><table><thead><tr><th>night</th>");
    for (String room : rooms) {
      table.add("<th class='figure'>%s</th>", room);
      table.add("<th class='figure'>expected</th><th class='figure'>replayed</th>");
    }
    table.add("</tr></thead><tbody>");
    items.forEach(
        (date, byRoom) -> {
          table.add("<tr><td>%s</td>", day(date));
          for (String room : rooms) {
            Integer item = byRoom.get(room);
            if (item == null) {
              table.add("<td colspan='3'></td>");
            } else {
              table.add("<td class='figure'><b>%s</b></td>", priceText(item));
              addShare(table, occupancy(item));
              addShare(
                  table, (double) replayed.getOrDefault(item, 0) / scenario.item(item).supply());
            }
          }
          table.add("</tr>%n");
        });
    page.section(
        "Rate calendar",
        "Each night's price under %s, and its occupancy as expected and as replayed. %s"
            .formatted(mechanism, KEY),
        table.add("</tbody></table></div>"));
  }

  private static void addShare(Html table, double share) {
    table.add("<td class='figure filled' style='--fill:%1$.0f%%'>%1$.0f%%</td>", 100 * share);
  }
}
