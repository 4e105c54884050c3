package stoa.internal.engine.mechanism;

import java.util.Arrays;
import stoa.internal.engine.plan.Edges;
import stoa.internal.market.Logarithm;
import stoa.internal.market.Money;
import stoa.internal.market.Scenario;

/** Turns what a unit is worth to the seller into a price: the floor added, needless digits gone. */
public final class PriceRounding {

  private final Scenario scenario;
  private final int[] decimals;

  /** Keeps this many significant digits of each item's mean gain, and at least two decimals. */
  public PriceRounding(Edges edges, int digits, Logarithm logarithm) {
    scenario = edges.scenario();
    decimals =
        Arrays.stream(meanGains(edges))
            .mapToInt(gain -> Money.decimals(gain, digits, logarithm))
            .toArray();
  }

  /** Whether the choice of logarithm can move a price in this market. */
  public static boolean dependsOnLogarithm(Edges edges) {
    return Arrays.stream(meanGains(edges))
        .anyMatch(
            gain ->
                gain > 0 && Logarithm.STRICT.magnitude(gain) != Logarithm.NEAREST.magnitude(gain));
  }

  private static double[] meanGains(Edges edges) {
    double[] gain = new double[edges.items()];
    double[] weight = new double[edges.items()];
    edges.forEachColumn(
        (step, type, edge, column) -> {
          gain[edges.item(edge)] += edges.probability(type) * edges.gain(edge);
          weight[edges.item(edge)] += edges.probability(type);
        });
    Arrays.setAll(gain, item -> gain[item] / weight[item]);
    return gain;
  }

  double ticksInOne(int item) {
    return StrictMath.pow(10, Math.min(Money.MOST_DECIMALS, decimals[item]));
  }

  /** Rounded down, so that a buyer whose gain is just above the worth still buys. */
  public double price(int item, double worth) {
    double floor = scenario.item(item).floor();
    return scenario
        .allowed(item)
        .near(Math.max(floor, Money.roundDown(floor + worth, decimals[item])));
  }
}
