package stoa.internal.engine.itemwise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import stoa.internal.engine.choice.PriceGrid;
import stoa.internal.engine.choice.SalesCurve;
import stoa.internal.engine.choice.StepOptions;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Scenario;

/**
 * Some steps in a row with the same odds, over which the other items are taken to stand still. It
 * keeps, for each sampled run and each slot, the units left halfway and their price and worth.
 */
final class Phase {
  /** A long period is cut so that a market has about this many phases. */
  private static final int PHASES = 48;

  /** More options than this would not fit in an ordinary heap. */
  private static final long MOST_OPTIONS = 3_000_000;

  final int first;
  final int steps;
  final StepOptions options;
  int[][] units = {};
  double[][] prices = {};
  double[][] worths = {};

  private Phase(int first, int steps, StepOptions options) {
    this.first = first;
    this.steps = steps;
    this.options = options;
  }

  /** The phases in which something may sell, in order. */
  static List<Phase> of(PriceGrid grid, String mechanism) {
    Scenario scenario = grid.scenario();
    if (scenario.buyers().stream()
            .flatMap(period -> period.types().stream())
            .mapToLong(type -> type.options().size())
            .sum()
        > MOST_OPTIONS) {
      throw new Inapplicable(
          mechanism + " searches at most " + MOST_OPTIONS + " values; use greedy");
    }
    int longest = Math.max(1, scenario.steps() / PHASES);
    var phases = new ArrayList<Phase>();
    int first = 1;
    for (DemandPeriod period : scenario.buyers()) {
      var options = new StepOptions(grid, period.types());
      long parts = options.width() == 0 ? 0 : (period.repeat() + longest - 1) / longest;
      for (long part = 0; part < parts; part++) {
        int from = (int) (period.repeat() * part / parts);
        phases.add(
            new Phase(first + from, (int) (period.repeat() * (part + 1) / parts) - from, options));
      }
      first += period.repeat();
    }
    return phases;
  }

  int middle() {
    return first + steps / 2;
  }

  /** Starts with this many runs, in each of which every item is in full supply. */
  void sample(int runs) {
    units = new int[runs][options.width()];
    prices = new double[runs][options.width()];
    worths = new double[runs][options.width()];
    Arrays.stream(units).forEach(left -> Arrays.fill(left, Integer.MAX_VALUE));
  }

  /** What a slot's price does, on average over the runs. */
  SalesCurve curve(int slot) {
    var curve = new SalesCurve(options, slot);
    for (int run = 0; run < prices.length; run++) {
      curve.add(prices[run], worths[run], 1.0 / prices.length);
    }
    return curve.finish();
  }
}
