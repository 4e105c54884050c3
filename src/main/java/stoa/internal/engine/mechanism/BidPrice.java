package stoa.internal.engine.mechanism;

import java.util.Arrays;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.plan.Plan;

/**
 * Prices each item at what the LP's dual says a unit is worth after the step: the bid prices of
 * Talluri and van Ryzin (1998). Building it takes one pass over the edges.
 */
public final class BidPrice implements Schedule {
  private final WantedSteps wantedSteps;

  /** By item and by how many of the steps that want it have gone. */
  private final double[][] prices;

  public BidPrice(Plan plan) {
    Edges edges = plan.edges();
    wantedSteps = new WantedSteps(edges);
    var rounding = new PriceRounding(edges, PriceRounding.EVERYDAY_DIGITS);
    prices = new double[edges.items()][];
    Arrays.setAll(prices, item -> new double[wantedSteps.count(item) + 1]);
    for (int item = 0; item < prices.length; item++) {
      Arrays.fill(prices[item], rounding.price(item, 0));
    }
    plan.forEachUnitWorth(
        (worth, step) -> {
          int first = edges.firstEdge(edges.firstType(step));
          for (int edge = first; edge < first + edges.width(step); edge++) {
            int item = edges.item(edge);
            prices[item][wantedSteps.through(item, step - 1)] = rounding.price(item, worth[item]);
          }
        });
  }

  @Override
  public double price(int step, int item, int units) {
    return prices[item][wantedSteps.through(item, step)];
  }
}
