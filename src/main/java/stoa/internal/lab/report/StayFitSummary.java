package stoa.internal.lab.report;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import stoa.internal.lab.history.Season;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Scenario;

/**
 * What a fit of stays learned, for people to check against what they know.
 *
 * @param stays the number that start before the season
 */
public record StayFitSummary(
    int stays, Season season, List<String> assumptions, Scenario scenario) {
  private static final int MOST_ROWS = 48;

  /** What is expected of one room. */
  private static final class Demand {
    int supply;
    double stays;
    double nights;
    double value;
  }

  public String headline() {
    return "Fitted %s from before %s: %s, %s, %s."
        .formatted(
            Figures.count(stays, "stay"),
            season.from(),
            Figures.count(scenario.items().size(), "item"),
            Figures.count(scenario.buyers().size(), "window"),
            Figures.count(scenario.steps(), "step"));
  }

  public void print(PrintWriter out) {
    out.println(headline());
    assumptions.forEach(out::println);
    out.println();
    var table = new Table("item", "supply", "stays", "mean nights", "mean rate", "demand");
    Map<String, Demand> byRoom = byRoom();
    byRoom.entrySet().stream()
        .limit(MOST_ROWS)
        .forEach(
            room -> {
              Demand own = room.getValue();
              double days = (double) (season.to().toEpochDay() - season.from().toEpochDay() + 1);
              table.row(
                  room.getKey(),
                  own.supply,
                  Figures.fixed(own.stays, 1),
                  Figures.fixed(own.stays > 0 ? own.nights / own.stays : 0, 1),
                  Figures.fixed(own.stays > 0 ? own.value / own.nights : 0, 2),
                  Figures.fixed(100 * own.nights / days / own.supply, 0) + "%");
            });
    table.print(out);
    if (byRoom.size() > MOST_ROWS) {
      out.println("and " + (byRoom.size() - MOST_ROWS) + " more");
    }
    out.println();
    out.println(
        "These are the stays expected to start from " + season.name() + ". Demand is their nights");
    out.println(
        "over the supply of those days. A price paid is only a lower bound on its buyer's value.");
  }

  private Map<String, Demand> byRoom() {
    var byRoom = new LinkedHashMap<String, Demand>();
    List<Demand> byItem =
        scenario.nights().stream()
            .map(night -> byRoom.computeIfAbsent(night.room(), unused -> new Demand()))
            .toList();
    for (int item = 0; item < byItem.size(); item++) {
      byItem.get(item).supply = scenario.item(item).supply();
    }
    for (DemandPeriod period : scenario.buyers()) {
      for (BuyerType type : period.types()) {
        double count = period.repeat() * type.probability();
        type.options()
            .forEachOption(
                (nights, value) -> {
                  Demand own = byItem.get(nights.item(0));
                  own.stays += count;
                  own.nights += count * nights.size();
                  own.value += count * value;
                });
      }
    }
    return byRoom;
  }
}
