package stoa.internal.engine.mechanism;

import java.util.Arrays;
import stoa.internal.engine.choice.PriceGrid;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.plan.Plan;
import stoa.internal.market.Logarithm;

/**
 * Prices each item at what the LP's dual says a unit is worth after the step: the bid prices of
 * Talluri and van Ryzin (1998). Building it takes one pass over the edges.
 */
public final class BidPrice implements Schedule {
  private final WantedSteps wantedSteps;

  /** By item and by how many of the steps that want it have gone. */
  private final double[][] worths;

  private final double[][] prices;

  public BidPrice(Plan plan, Logarithm logarithm) {
    Edges edges = plan.edges();
    wantedSteps = new WantedSteps(edges);
    var rounding = new PriceRounding(edges, PriceGrid.EVERYDAY_DIGITS, logarithm);
    worths = new double[edges.items()][];
    Arrays.setAll(worths, item -> new double[wantedSteps.count(item) + 1]);
    plan.forEachUnitWorth(
        (worth, step) -> {
          int first = edges.firstEdge(edges.firstType(step));
          for (int edge = first; edge < first + edges.width(step); edge++) {
            int item = edges.item(edge);
            worths[item][wantedSteps.through(item, step - 1)] = worth[item];
          }
        });
    prices = new double[worths.length][];
    Arrays.setAll(
        prices,
        item -> Arrays.stream(worths[item]).map(worth -> rounding.price(item, worth)).toArray());
  }

  @Override
  public double worth(int step, int item, int units) {
    return worths[item][wantedSteps.through(item, step)];
  }

  @Override
  public double price(int step, int item, int units) {
    return prices[item][wantedSteps.through(item, step)];
  }
}
