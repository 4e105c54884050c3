package stoa.internal.engine.mechanism;

import java.util.stream.IntStream;
import stoa.internal.engine.plan.Edges;
import stoa.internal.market.Item;
import stoa.internal.market.Money;

/** Turns what a unit is worth to the seller into a price: the floor added, needless digits gone. */
public final class PriceRounding {
  /** Whole cents for an item that is worth 10 or more on average. */
  public static final int EVERYDAY_DIGITS = 4;

  private final double[] floors;
  private final int[] decimals;

  /** Keeps this many significant digits of each item's mean gain, and at least two decimals. */
  public PriceRounding(Edges edges, int digits) {
    double[] gain = new double[edges.items()];
    double[] weight = new double[edges.items()];
    edges.forEachColumn(
        (step, type, edge, column) -> {
          gain[edges.item(edge)] += edges.probability(type) * edges.gain(edge);
          weight[edges.item(edge)] += edges.probability(type);
        });
    floors = edges.scenario().items().stream().mapToDouble(Item::floor).toArray();
    decimals =
        IntStream.range(0, gain.length)
            .map(item -> Money.decimals(gain[item] / weight[item], digits))
            .toArray();
  }

  double ticksInOne(int item) {
    return Math.pow(10, Math.min(Money.MOST_DECIMALS, decimals[item]));
  }

  /** Rounded down, so that a buyer whose gain is just above the worth still buys. */
  public double price(int item, double worth) {
    return Math.max(floors[item], Money.roundDown(floors[item] + worth, decimals[item]));
  }
}
