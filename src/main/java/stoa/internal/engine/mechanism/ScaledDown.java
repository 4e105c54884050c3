package stoa.internal.engine.mechanism;

import java.util.ArrayList;
import java.util.function.Function;
import stoa.internal.engine.plan.Edges;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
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
  private final int factor;
  private final Schedule small;

  /** By period: the steps before it, in the market and in the smaller one. */
  private final int[] before;

  private final int[] smallBefore;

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

  public ScaledDown(Scenario scenario, int factor, Function<Scenario, Schedule> pricing) {
    this.scenario = scenario;
    this.factor = factor;
    before = new int[scenario.buyers().size() + 1];
    smallBefore = new int[before.length];
    var periods = new ArrayList<DemandPeriod>();
    for (DemandPeriod period : scenario.buyers()) {
      int repeat = shrink(period.repeat());
      double share = period.repeat() / Math.max(1.0, (double) factor * repeat);
      before[periods.size() + 1] = before[periods.size()] + period.repeat();
      smallBefore[periods.size() + 1] = smallBefore[periods.size()] + repeat;
      periods.add(
          new DemandPeriod(
              period.id(),
              repeat,
              period.types().stream()
                  .map(type -> new BuyerType(type.id(), share * type.probability(), type.options()))
                  .toList()));
    }
    small =
        pricing.apply(
            new Scenario(
                scenario.name(),
                "",
                scenario.items().stream()
                    .map(item -> item.withSupply(shrink(item.supply())))
                    .toList(),
                periods,
                null,
                scenario.rules()));
  }

  private int shrink(int count) {
    return (count + factor - 1) / factor;
  }

  @Override
  public double price(int step, int item, int units) {
    int period = scenario.entryAt(step);
    long gone =
        (step - 1L - before[period])
            * (smallBefore[period + 1] - smallBefore[period])
            / (before[period + 1] - before[period]);
    return small.price(smallBefore[period] + 1 + (int) gone, item, shrink(units));
  }
}
