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
      if (scenario.item(item).supply() > 0 && scenario.rules().lists(night)) {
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

  private static String text(@Nullable Double price) {
    return price == null ? "" : Money.text(price);
  }

  static String day(LocalDate date) {
    return date + " " + date.getDayOfWeek().getDisplayName(TextStyle.SHORT, Locale.ENGLISH);
  }

  public void print(PrintWriter out) {
    var header = new ArrayList<>(List.of("night"));
    rooms.forEach(room -> header.addAll(List.of(room, "mean", "full")));
    var table = new Table(header);
    items.forEach(
        (date, byRoom) -> {
          var row = new ArrayList<>(List.of(day(date)));
          for (String room : rooms) {
            Integer item = byRoom.get(room);
            row.add(item == null ? "" : text(opening(item)));
            row.add(item == null ? "" : text(price(item)));
            row.add(item == null ? "" : Figures.percent(occupancy(item)));
          }
          table.row(row);
        });
    table.print(out);
    out.println();
    out.println(
        "Under a room is its rate today, when selling opens. Rates then move with time and stock:");
    out.println(
        "mean is the mean of those that guests will be shown, and full the expected occupancy.");
  }

  private List<Integer> byDate() {
    return items.values().stream().flatMap(byRoom -> byRoom.values().stream()).toList();
  }

  public void json(JsonWriter out) throws IOException {
    out.objects(
        "nights",
        byDate(),
        item ->
            out.put("date", nights.get(item).date().toString())
                .put("item", nights.get(item).room())
                .put("supply", scenario.item(item).supply())
                .putIfAny("price", price(item))
                .putIfAny("openingPrice", opening(item))
                .put("occupancy", occupancy(item)));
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
}
