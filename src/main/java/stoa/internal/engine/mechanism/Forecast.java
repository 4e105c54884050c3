package stoa.internal.engine.mechanism;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import stoa.internal.engine.plan.Edges;
import stoa.internal.market.Inapplicable;

/**
 * Prices each item at the marginal worth of its last unit, forecast as if the items' stocks were
 * independent. With one item that is the philosopher.
 *
 * <p>Two passes alternate. The backward one values each item's units, given the odds of the others'
 * stocks. The forward one pushes those odds through the sales that the prices cause. A round takes
 * time in proportion to edges times supply, times a logarithm.
 *
 * <p>Rounds can settle on prices that only confirm themselves: a cheap item sells first, so its
 * rival looks scarce and dear. They are therefore run from two opposite starts, and the prices with
 * the most forecast welfare are kept.
 */
public final class Forecast implements Schedule {
  private static final int ROUNDS = 24;
  private static final double INERTIA = 0.7;

  private static final double FIRST_DOUBT = 0.2;
  private static final double COOLING = 0.8;
  private final Edges edges;
  private final WantedSteps demand;
  private final PriceRounding tick;
  private final ItemForecast[] outlooks;
  private double mostWelfare = -1;

  public Forecast(Edges edges) {
    this.edges = edges;
    demand = new WantedSteps(edges);
    tick = new PriceRounding(edges, PriceRounding.EVERYDAY_DIGITS);
    double bytes =
        IntStream.range(0, edges.items())
            .mapToDouble(item -> ItemForecast.bytes(edges.supply(item), demand, item))
            .sum();
    if (bytes > Math.min(1e9, 0.5 * Runtime.getRuntime().maxMemory())) {
      throw new Inapplicable(
          String.format(
              Locale.ROOT,
              "forecast would need %.0f MB for this many steps and units; use bid-price",
              bytes / 1e6));
    }
    outlooks = new ItemForecast[edges.items()];
    Arrays.setAll(
        outlooks,
        item -> new ItemForecast(edges.supply(item), demand, item, tick.ticksInOne(item)));
    var contest = new ItemCompetition(edges, outlooks);
    // First as if nothing ever sold, then as if all went for nothing.
    Arrays.stream(outlooks).forEach(ItemForecast::restart);
    settle(contest);
    Arrays.stream(outlooks).forEach(ItemForecast::restart);
    forward(contest, 0);
    settle(contest);
  }

  private void settle(ItemCompetition contest) {
    for (int round = 0; round < ROUNDS; round++) {
      backward(contest, FIRST_DOUBT * StrictMath.pow(COOLING, round));
      double welfare = forward(contest, INERTIA);
      if (welfare > mostWelfare) {
        mostWelfare = welfare;
        Arrays.stream(outlooks).forEach(ItemForecast::keep);
      }
    }
  }

  private double forward(ItemCompetition contest, double inertia) {
    double welfare = 0;
    for (ItemForecast outlook : outlooks) {
      outlook.rewind();
    }
    for (int step = 1; step <= edges.steps(); step++) {
      enter(step, outlook -> outlook.stepForward(inertia));
      for (int type = edges.firstType(step); type < edges.endType(step); type++) {
        welfare += contest.sell(type);
      }
    }
    return welfare;
  }

  private void backward(ItemCompetition contest, double doubt) {
    for (ItemForecast outlook : outlooks) {
      outlook.windToEnd();
    }
    for (int step = edges.steps(); step >= 1; step--) {
      enter(step, ItemForecast::stepBack);
      for (int type = edges.firstType(step); type < edges.endType(step); type++) {
        contest.appraise(type, doubt);
      }
    }
  }

  /** Moves the outlook of each item wanted at a step, once. */
  private void enter(int step, Consumer<ItemForecast> move) {
    int first = edges.firstEdge(edges.firstType(step));
    for (int edge = first; edge < first + edges.width(step); edge++) {
      ItemForecast outlook = outlooks[edges.item(edge)];
      if (outlook.step != step) {
        outlook.step = step;
        move.accept(outlook);
      }
    }
  }

  @Override
  public double price(int step, int item, int units) {
    return tick.price(item, outlooks[item].worth(demand.through(item, step), units));
  }
}
