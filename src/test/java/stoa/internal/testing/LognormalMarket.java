package stoa.internal.testing;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import stoa.internal.market.Amounts;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Objective;
import stoa.internal.market.Scenario;

/** One item of 60 units over 600 steps, whose buyers' values are lognormal about 100. */
public final class LognormalMarket {
  /** The factors on demand and on values by which the real buyers differ from those planned for. */
  public static final List<double[]> CASES =
      List.of(
          new double[] {1, 1},
          new double[] {0.6, 1},
          new double[] {1.6, 1},
          new double[] {1, 0.75},
          new double[] {1, 1.35},
          new double[] {1.6, 1.35},
          new double[] {0.6, 0.75});

  private LognormalMarket() {}

  public static Scenario planned(Objective objective) {
    return of(objective, 1, 1, 100);
  }

  /** With so many types that no seller gains by pricing just under one of their values. */
  public static Scenario actual(Objective objective, double demand, double values) {
    return of(objective, demand, values, 1000);
  }

  private static Scenario of(Objective objective, double demand, double values, int count) {
    var spread = new LogNormalDistribution(Math.log(100 * values), 0.35);
    List<BuyerType> types =
        IntStream.range(0, count)
            .mapToObj(
                at ->
                    new BuyerType(
                        "t" + at,
                        0.25 * demand / count,
                        Amounts.of(0, spread.inverseCumulativeProbability((at + 0.5) / count))))
            .toList();
    return new Scenario(
            "lognormal", List.of(new Item("a", 60)), List.of(new DemandPeriod("all", 600, types)))
        .aimingAt(objective);
  }
}
