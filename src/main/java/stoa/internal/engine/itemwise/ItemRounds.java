package stoa.internal.engine.itemwise;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import stoa.internal.engine.choice.PriceGrid;
import stoa.internal.engine.choice.SalesCurve;
import stoa.internal.engine.mechanism.Schedule;
import stoa.internal.engine.simulation.Seeds;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.MarketRun;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/**
 * Improves one item's prices at a time, against sampled runs of the others.
 *
 * <p>Each item solves its own problem over its units. A sale brings it the whole market's gain: the
 * reward, less the worth of a bundle's other units, less what the buyer's next best option would
 * have brought. After each round some of the runs are drawn again at the new prices. Items that no
 * buyer links need one round, and the result is then optimal. The split by item follows Liu and van
 * Ryzin (2008). A round costs the runs times the options, times a logarithm, plus the tables'
 * cells. All limits are counts, so every machine finds the same prices.
 */
final class ItemRounds {
  private static final long SEED = 0x17E3;
  static final double CELLS = 4e6;
  static final double MOST_CELLS = 4e7;
  private static final double MOST_WORK = 2e9;
  private static final int LEAST_RUNS = 6;
  private static final int MOST_RUNS = 240;

  /**
   * With bundles, the other items' stocks blur a price by more than finer rows would sharpen it.
   */
  private static final double LEAST_REQUESTS_IN_ROW = 0.5;

  final PriceGrid grid;
  final List<Phase> phases;
  final List<ItemDemand> demands;

  /** Whether some buyer's choice ties one item's price to another's. */
  final boolean linked;

  private final String mechanism;
  private final Progress progress;
  private final double requestsInRow;

  ItemRounds(Scenario scenario, String mechanism, Progress progress) {
    this(new PriceGrid(scenario, PriceGrid.EVERYDAY_DIGITS), mechanism, progress);
  }

  ItemRounds(PriceGrid grid, String mechanism, Progress progress) {
    this.mechanism = mechanism;
    this.progress = progress;
    this.grid = grid;
    phases = Phase.of(grid, mechanism);
    demands = ItemDemand.of(grid.scenario(), phases);
    linked =
        phases.stream().anyMatch(phase -> phase.options.hasChoice() || phase.options.hasBundles());
    requestsInRow =
        sum(demand -> ItemTable.work(demand, false)) <= CELLS
            ? 0
            : Math.max(
                grid.scenario().hasBundles() ? LEAST_REQUESTS_IN_ROW : 0,
                sum(demand -> demand.expected() * demand.levels()) / CELLS);
  }

  double sum(ToDoubleFunction<ItemDemand> figure) {
    return demands.stream().mapToDouble(figure).sum();
  }

  /** The cells that one pass over every table works out. */
  double tableWork() {
    return sum(demand -> ItemTable.work(demand, requestsInRow > 0));
  }

  /** The operations that one sampled run adds to a round. */
  double runWork() {
    return 4.0 * grid.scenario().steps()
        + phases.stream().mapToLong(phase -> phase.options.work()).sum();
  }

  boolean tablesFit() {
    return tableWork() <= MOST_WORK
        && sum(demand -> (double) demand.size() * demand.levels()) <= MOST_CELLS;
  }

  /** A table for each item that tells its units apart. */
  List<ItemTable> tablesByUnits() {
    return demands.stream()
        .map(demand -> new ItemTable(demand, demand.levels(), requestsInRow))
        .toList();
  }

  /** A table for each item with one price at a time, whatever its stock. */
  List<ItemTable> tablesByTime(boolean everyStep) {
    return demands.stream()
        .map(
            demand ->
                new ItemTable(demand, 1, everyStep ? requestsInRow : Double.POSITIVE_INFINITY))
        .toList();
  }

  /** Solves each item as if no other were on sale. */
  void solveAlone(List<ItemTable> tables, BiConsumer<ItemTable, List<SalesCurve>> solve) {
    for (ItemTable table : tables) {
      progress.reached(0, mechanism);
      solve.accept(table, table.demand.curvesAlone());
    }
  }

  /** Runs rounds in which no item runs out. */
  void improveInFullSupply(
      List<ItemTable> tables, int rounds, BiConsumer<ItemTable, List<SalesCurve>> solve) {
    phases.forEach(phase -> phase.sample(1));
    tables.forEach(ItemTable::publish);
    for (int round = 0; round < rounds && linked; round++) {
      solveEach(tables, solve, (double) round / rounds);
    }
  }

  /**
   * Runs rounds against sampled runs.
   *
   * @param start the tables whose prices the first round meets
   * @param work about the operations that the runs may take in a round
   */
  void improve(
      List<ItemTable> start,
      List<ItemTable> tables,
      int rounds,
      double work,
      BiConsumer<ItemTable, List<SalesCurve>> solve) {
    int runs = (int) Math.max(LEAST_RUNS, Math.min(MOST_RUNS, work / runWork()));
    phases.forEach(phase -> phase.sample(runs));
    for (int round = 0; round < rounds && linked; round++) {
      List<ItemTable> posted = round == 0 ? start : tables;
      var schedule = new TableSchedule(grid, posted);
      for (int run = 0; run < runs; run++) {
        // Keeping most of the runs makes the rounds settle.
        if (round == 0 || (run + round) % 3 == 0) {
          progress.reached((double) round / rounds, mechanism);
          drawRun(schedule, run);
        }
      }
      posted.forEach(ItemTable::publish);
      solveEach(tables, solve, (double) round / rounds);
    }
  }

  private void solveEach(
      List<ItemTable> tables, BiConsumer<ItemTable, List<SalesCurve>> solve, double done) {
    for (ItemTable table : tables) {
      progress.reached(done, mechanism);
      solve.accept(table, table.demand.curves());
      table.publish();
    }
  }

  private void drawRun(Schedule schedule, int run) {
    Scenario scenario = grid.scenario();
    UniformRandomProvider random = Seeds.BUYERS.stream(SEED, run);
    var market = new MarketRun(scenario, schedule, step -> random);
    for (Phase phase : phases) {
      for (int step = phase.first; step < phase.first + phase.steps; step++) {
        if (step == phase.middle()) {
          Arrays.setAll(phase.units[run], slot -> market.stock().units(phase.options.item(slot)));
        }
        int type = scenario.typeAt(step, random.nextDouble());
        if (type != DemandPeriod.NOBODY) {
          market.offerAt(step);
          market.serve(scenario.buyerAt(step).valuesOf(type));
        }
      }
    }
  }

  /** The tables' prices, without the runs that found them. */
  TableSchedule finish(List<ItemTable> tables) {
    tables.forEach(ItemTable::finish);
    return new TableSchedule(grid, tables);
  }
}
