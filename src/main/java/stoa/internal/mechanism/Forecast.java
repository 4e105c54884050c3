package stoa.internal.mechanism;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import stoa.internal.market.Inapplicable;
import stoa.internal.plan.Edges;

/**
 * Prices each item at the marginal worth of its last unit, forecast as if the items' stocks were
 * independent. With one item that is the philosopher.
 *
 * <p>Two passes alternate. The backward one values each item's units, given the odds of the others'
 * stocks. The forward one pushes those odds through the sales that the prices cause. A round takes
 * time in proportion to edges times supply, times a logarithm.
 */
public final class Forecast implements Schedule {
  private static final int ROUNDS = 30;
  private static final double KEPT = 0.7;

  private final Edges edges;
  private final Demand demand;
  private final Tick tick;
  private final Outlook[] outlooks;

  public Forecast(Edges edges) {
    this.edges = edges;
    demand = new Demand(edges);
    tick = new Tick(edges, Tick.EVERYDAY_DIGITS);
    double bytes =
        IntStream.range(0, edges.items())
            .mapToDouble(item -> Outlook.bytes(edges.supply(item), demand, item))
            .sum();
    if (bytes > Math.min(1e9, 0.5 * Runtime.getRuntime().maxMemory())) {
      throw new Inapplicable(
          String.format(
              Locale.ROOT,
              "forecast would need %.0f MB for this many steps and units; use bid-price",
              bytes / 1e6));
    }
    outlooks = new Outlook[edges.items()];
    Arrays.setAll(outlooks, item -> new Outlook(edges.supply(item), demand, item));
    var contest = new Contest(edges, outlooks);
    for (int round = 0; round < ROUNDS; round++) {
      forward(contest, round == 0 ? 0 : KEPT);
      backward(contest);
    }
  }

  private void forward(Contest contest, double kept) {
    for (Outlook outlook : outlooks) {
      outlook.rewind();
    }
    for (int step = 1; step <= edges.steps(); step++) {
      enter(step, outlook -> outlook.stepForward(kept));
      for (int type = edges.firstType(step); type < edges.endType(step); type++) {
        contest.sell(type);
      }
    }
  }

  private void backward(Contest contest) {
    for (Outlook outlook : outlooks) {
      outlook.windToEnd();
    }
    for (int step = edges.steps(); step >= 1; step--) {
      enter(step, Outlook::stepBack);
      for (int type = edges.firstType(step); type < edges.endType(step); type++) {
        contest.appraise(type);
      }
    }
  }

  /** Moves the outlook of each item wanted at a step, once. */
  private void enter(int step, Consumer<Outlook> move) {
    int first = edges.firstEdge(edges.firstType(step));
    for (int edge = first; edge < first + edges.width(step); edge++) {
      Outlook outlook = outlooks[edges.item(edge)];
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
