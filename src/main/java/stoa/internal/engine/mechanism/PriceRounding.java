package stoa.internal.engine.mechanism;

import java.util.stream.IntStream;
import stoa.internal.engine.plan.Edges;
import stoa.internal.market.Money;
import stoa.internal.market.Scenario;

/** Turns what a unit is worth to the seller into a price: the floor added, needless digits gone. */
public final class PriceRounding {

  private final Scenario scenario;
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
    scenario = edges.scenario();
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
    double floor = scenario.item(item).floor();
    return scenario
        .allowed(item)
        .near(Math.max(floor, Money.roundDown(floor + worth, decimals[item])));
  }
}
