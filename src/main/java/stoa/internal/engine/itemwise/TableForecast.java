package stoa.internal.engine.itemwise;

import java.util.List;
import stoa.internal.engine.mechanism.Schedule;
import stoa.internal.engine.plan.Plan;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/** {@code forecast} for revenue, price rules or bundles: a table for each item, found by rounds. */
public final class TableForecast {
  private static final int ROUNDS = 10;
  private static final double RUN_WORK = 2e7;

  private TableForecast() {}

  /** About the tables' memory, given their cells with a row a step and with a row a period. */
  public static double bytes(double cellsByStep, double cellsByPeriod) {
    return cellsByPeriod > ItemRounds.MOST_CELLS
        ? 0
        : (Double.BYTES + Float.BYTES) * Math.min(cellsByStep, ItemRounds.CELLS + cellsByPeriod);
  }

  /**
   * Builds the tables.
   *
   * @throws Inapplicable if the tables would be too large
   */
  public static Schedule of(Plan plan, Progress progress) {
    Scenario scenario = plan.scenario();
    var rounds = new ItemRounds(scenario, "forecast", progress);
    if (!rounds.tablesFit()) {
      throw new Inapplicable(
          "forecast's tables would be too large for this many steps and units; use bid-price");
    }
    List<ItemTable> tables = rounds.tablesByUnits();
    if (rounds.linked) {
      rounds.improve(
          FluidPrices.tables(plan, rounds), tables, ROUNDS, RUN_WORK, ItemTable::postBest);
    } else {
      rounds.solveAlone(tables, ItemTable::postBest);
    }
    TableSchedule schedule = rounds.finish(tables);
    return JointPrices.suit(rounds.phases)
        ? new JointPrices(scenario, rounds.phases, schedule)
        : schedule;
  }
}
