package stoa.internal.engine.itemwise;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.mechanism.Schedule;
import stoa.internal.engine.plan.FluidAllocation;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/** {@code forecast} for revenue, price rules or bundles: a table for each item, found by rounds. */
public final class TableForecast {
  private static final int ROUNDS = 10;
  private static final double RUN_WORK = 2e7;

  private TableForecast() {}

  /** About the tables' memory. */
  public static double bytes(Scenario scenario) {
    double[] steps = new double[scenario.items().size()];
    double[] periods = new double[steps.length];
    for (DemandPeriod period : scenario.buyers()) {
      for (int item : period.wanted()) {
        steps[item] += period.repeat();
        periods[item]++;
      }
    }
    double byStep = 0;
    double byPeriod = 0;
    for (int item = 0; item < steps.length; item++) {
      double levels = Math.min(scenario.item(item).supply(), steps[item]);
      byStep += levels * steps[item];
      byPeriod += levels * periods[item];
    }
    return (Double.BYTES + Float.BYTES)
        * Math.min(byStep, ItemRounds.CELLS + Math.min(byPeriod, ItemRounds.MOST_CELLS));
  }

  /**
   * Builds the tables, starting from the duals of a plan with bundles if there is one.
   *
   * @throws Inapplicable if the tables would be too large
   */
  public static Schedule of(Scenario scenario, @Nullable FluidAllocation duals, Progress progress) {
    var rounds = new ItemRounds(scenario, "forecast", progress);
    if (!rounds.tablesFit()) {
      throw new Inapplicable(
          "forecast's tables would be too large for this many steps and units; use bid-price");
    }
    List<ItemTable> tables = rounds.tablesByUnits();
    if (rounds.linked) {
      rounds.improve(
          FluidPrices.tables(duals, rounds), tables, ROUNDS, RUN_WORK, ItemTable::postBest);
    } else {
      rounds.solveAlone(tables, ItemTable::postBest);
    }
    TableSchedule schedule = rounds.finish(tables);
    return JointPrices.suit(rounds.phases)
        ? new JointPrices(scenario, rounds.phases, schedule)
        : schedule;
  }
}
