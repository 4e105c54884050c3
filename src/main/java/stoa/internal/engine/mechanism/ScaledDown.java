package stoa.internal.engine.mechanism;

import java.util.ArrayList;
import java.util.List;
import stoa.internal.engine.plan.Edges;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Scenario;

/**
 * Prices for deep stock, read from those of a smaller market with the same balance of supply and
 * demand: one of its units stands for several, and so does one of its buyers. Prices then depend on
 * that balance and hardly on single units, so little is lost, and the tables stop growing with the
 * product of steps and supply.
 */
public final class ScaledDown implements Schedule {
  /** No scarce item is left with fewer units than this. */
  private static final int LEAST_UNITS = 200;

  private final Scenario scenario;
  private final Scenario smaller;
  private final int factor;
  private final Schedule small;

  /**
   * By how much to shrink a market so that its tables have about this many cells; 1 for not at all.
   */
  public static int factor(Edges edges, double cells) {
    var wanted = new WantedSteps(edges);
    double all = 0;
    int most = Integer.MAX_VALUE;
    for (int item = 0; item < edges.items(); item++) {
      if (edges.supply(item) > 0 && edges.supply(item) < wanted.count(item)) {
        all += (double) edges.supply(item) * wanted.count(item);
        most = Math.min(most, edges.supply(item) / LEAST_UNITS);
      }
    }
    return (int) Math.max(1, Math.min(most, Math.ceil(Math.sqrt(all / cells))));
  }

  /** The smaller market. */
  public static Scenario shrink(Scenario scenario, int factor) {
    var periods = new ArrayList<DemandPeriod>();
    for (DemandPeriod period : scenario.buyers()) {
      int repeat = shrink(period.repeat(), factor);
      periods.add(
          period.resized(repeat, period.repeat() / Math.max(1.0, (double) factor * repeat)));
    }
    List<Item> items =
        scenario.items().stream()
            .map(item -> item.withSupply(shrink(item.supply(), factor)))
            .toList();
    return new Scenario(scenario.name(), "", items, periods, null, scenario.rules());
  }

  private static int shrink(int count, int factor) {
    return (count + factor - 1) / factor;
  }

  /** Reads the prices of the smaller market. */
  public ScaledDown(Scenario scenario, int factor, Schedule small) {
    this.factor = factor;
    this.small = small;
    this.scenario = scenario;
    smaller = shrink(scenario, factor);
  }

  @Override
  public double price(int step, int item, int units) {
    return small.price(scenario.stepIn(smaller, step), item, shrink(units, factor));
  }

  @Override
  public double worth(int step, int item, int units) {
    return small.worth(scenario.stepIn(smaller, step), item, shrink(units, factor));
  }
}
