package stoa.internal.engine.adaptive;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stoa.internal.engine.choice.PriceGrid;
import stoa.internal.engine.mechanism.Schedule;
import stoa.internal.market.AllowedPrices;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Objective;
import stoa.internal.market.PriceList;
import stoa.internal.market.Rank;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;

/**
 * {@code forecast}'s tables for a few factors on the demand, and the lists that are read from them.
 * Worths and prices scale with the values, so the factor on values needs no tables of its own.
 */
public final class DemandTables {
  /** This many tables lie each way from the scenario's own, this many standard deviations apart. */
  private static final int REACH = 2;

  private static final double GAP = 1.25;

  /**
   * How a list is read from the tables.
   *
   * @param table a table's position, or a point between two
   * @param scale what the prices are multiplied by; for welfare, their part above the floors
   */
  record Reading(double table, double scale) {}

  private final Scenario scenario;
  private final Spreads spreads;
  private final PriceGrid grid;
  private final Rank rank;
  private final List<Scenario> scenarios;
  private final List<Schedule> tables;

  /** The scenarios that need a table, by rising demand. */
  public static Stream<Scenario> scenarios(Scenario scenario, Spreads spreads) {
    int reach = spreads.demand() > 0 ? REACH : 0;
    return IntStream.rangeClosed(-reach, reach)
        .mapToObj(
            at ->
                at == 0
                    ? scenario
                    : withDemand(scenario, StrictMath.exp(at * GAP * spreads.demand())));
  }

  /** A period gets more steps if it would otherwise need more than one buyer a step. */
  private static Scenario withDemand(Scenario scenario, double factor) {
    var periods = new ArrayList<DemandPeriod>();
    for (DemandPeriod period : scenario.buyers()) {
      double chance = period.types().stream().mapToDouble(BuyerType::probability).sum();
      int steps = (int) Math.max(period.repeat(), Math.ceil(period.repeat() * chance * factor));
      periods.add(period.resized(steps, factor * period.repeat() / Math.max(1, steps)));
    }
    return new Scenario(scenario.name(), "", scenario.items(), periods, null, scenario.rules());
  }

  public DemandTables(Scenario scenario, Spreads spreads, Function<Scenario, Schedule> forecast) {
    this.scenario = scenario;
    this.spreads = spreads;
    rank = new Rank(scenario);
    grid = new PriceGrid(scenario, PriceGrid.EVERYDAY_DIGITS);
    scenarios = scenarios(scenario, spreads).toList();
    tables = scenarios.stream().map(forecast).toList();
  }

  Scenario scenario() {
    return scenario;
  }

  Spreads spreads() {
    return spreads;
  }

  int size() {
    return tables.size();
  }

  double cacheBytes() {
    return tables.stream().mapToDouble(Schedule::cacheBytes).sum();
  }

  /** Where a factor on the demand lies among the tables; at the nearer end if beyond them. */
  double position(double logDemand) {
    return size() == 1
        ? 0
        : Math.max(0, Math.min(size() - 1, REACH + logDemand / (GAP * spreads.demand())));
  }

  /** What the last units of some items are worth in one table, if all are in stock. */
  double worth(int table, int step, Bundle items, Stock stock) {
    int own = scenario.stepIn(scenarios.get(table), step);
    double worth = 0;
    for (int at = 0; at < items.size(); at++) {
      int units = stock.units(items.item(at));
      worth += units > 0 ? tables.get(table).worth(own, items.item(at), units) : 0;
    }
    return worth;
  }

  /** The prices at a point among the tables, which may break the seller's rules until scaled. */
  PriceList between(double table, int step, Stock stock) {
    int lower = (int) table;
    double share = table - lower;
    PriceList low = list(lower, step, stock);
    if (share == 0) {
      return low;
    }
    PriceList high = list(lower + 1, step, stock);
    return item -> {
      double first = low.price(item);
      double second = high.price(item);
      return first + second == PriceList.NOT_OFFERED
          ? (share < 0.5 ? first : second)
          : first + share * (second - first);
    };
  }

  private PriceList list(int table, int step, Stock stock) {
    return tables.get(table).lottery(scenario.stepIn(scenarios.get(table), step), stock).list(0);
  }

  /** A list multiplied, and moved to prices that the seller's rules allow. */
  PriceList scaled(PriceList list, double scale) {
    boolean revenue = scenario.objective() == Objective.REVENUE;
    return rank.applyTo(
        item -> {
          double price = list.price(item);
          if (price == PriceList.NOT_OFFERED) {
            return price;
          }
          double floor = revenue ? 0 : scenario.item(item).floor();
          double posted =
              allowed(grid.of(item), scale == 1 ? price : floor + scale * (price - floor));
          return revenue && posted == 0 ? grid.of(item).above(0) : posted;
        });
  }

  /** Down to a tick, which keeps a buyer; but to the nearest rung, as rungs lie far apart. */
  private static double allowed(AllowedPrices allowed, double price) {
    double below = allowed.near(price);
    if (allowed.rungs() == 0) {
      return below;
    }
    double above = allowed.atLeast(price);
    return above - price < price - below ? above : below;
  }
}
