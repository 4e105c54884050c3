package stoa.internal.engine.itemwise;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import stoa.internal.engine.choice.PriceGrid;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.simulation.ExactEvaluation;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.market.AllowedPrices;
import stoa.internal.market.PriceList;
import stoa.internal.market.Progress;
import stoa.internal.market.TieRule;

/**
 * Improves a small market's fixed prices by exact evaluation: of every combination where the rules
 * leave few, and else of one item's prices at a time, until the work allowed is spent.
 */
final class ExactFixedSearch {
  private static final double MOST_WORK = 2e7;
  private static final int MOST_CANDIDATES = 64;

  private final PriceGrid grid;
  private final Progress progress;
  private final ExactEvaluation exact;
  private double evaluations;
  private double[] best = {};
  private double most = -1;

  ExactFixedSearch(Edges edges, PriceGrid grid, Progress progress) {
    this.grid = grid;
    this.progress = progress;
    exact = new ExactEvaluation(edges);
    evaluations = MOST_WORK / (100 + exact.work());
  }

  double[] improve(double[] start) {
    if (evaluations < 4 * start.length) {
      return start;
    }
    attempt(start);
    double[][] candidates =
        IntStream.range(0, start.length).mapToObj(this::candidates).toArray(double[][]::new);
    if (Arrays.stream(candidates).mapToDouble(prices -> prices.length).reduce(1, (a, b) -> a * b)
        <= evaluations) {
      attemptAll(candidates, start.clone(), 0);
    }
    for (boolean improved = true; improved; ) {
      improved = false;
      for (int item = 0; item < start.length; item++) {
        for (double price : candidates[item]) {
          double[] prices = best.clone();
          prices[item] = price;
          improved |= attempt(prices);
        }
      }
    }
    return best;
  }

  private void attemptAll(double[][] candidates, double[] prices, int item) {
    if (item == prices.length) {
      attempt(prices);
      return;
    }
    for (double price : candidates[item]) {
      prices[item] = price;
      attemptAll(candidates, prices, item + 1);
    }
  }

  private boolean attempt(double[] prices) {
    if (evaluations-- < 1) {
      return false;
    }
    progress.reached(1, "fixed");
    double gain =
        exact
            .evaluate(new Policy.Posted("fixed", new FixedPrices(prices)))
            .of(grid.scenario().objective());
    if (gain <= most * (1 + 1e-12)) {
      return false;
    }
    most = gain;
    best = prices.clone();
    return true;
  }

  /** Every allowed price if there are few, else those at the types' values; and off sale. */
  private double[] candidates(int item) {
    AllowedPrices allowed = grid.of(item);
    DoubleStream.Builder atValues = DoubleStream.builder().add(allowed.least());
    grid.scenario().buyers().stream()
        .flatMap(period -> period.types().stream())
        .forEach(
            type ->
                type.options()
                    .forEachOption(
                        (items, value) -> {
                          if (items.stream().anyMatch(part -> part == item)) {
                            atValues.add(
                                allowed.near(
                                    grid.scenario().rules().ties() == TieRule.BUY
                                        ? value / items.size()
                                        : Math.nextDown(value / items.size())));
                          }
                        }));
    double[] values = atValues.build().sorted().distinct().toArray();
    double[] all =
        DoubleStream.iterate(
                allowed.least(),
                price ->
                    price != PriceList.NOT_OFFERED
                        && (allowed.rungs() > 0 || price <= values[values.length - 1]),
                allowed::above)
            .limit(MOST_CANDIDATES + 1)
            .toArray();
    double[] prices = all.length <= MOST_CANDIDATES ? all : values;
    int stride = (prices.length + MOST_CANDIDATES - 1) / MOST_CANDIDATES;
    return DoubleStream.concat(
            IntStream.range(0, prices.length)
                .filter(at -> at % stride == 0)
                .mapToDouble(at -> prices[at]),
            DoubleStream.of(PriceList.NOT_OFFERED))
        .toArray();
  }
}
