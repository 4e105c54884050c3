package stoa.internal.testing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stoa.internal.market.Amounts;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Money;
import stoa.internal.market.Scenario;

/**
 * Workers and tasks in three clusters, where a task is worth its pay times a nearby worker's skill.
 */
public final class WideMarkets {
  private static final double[][] CENTRES = {{0.25, 0.3}, {0.7, 0.35}, {0.5, 0.75}};

  private WideMarkets() {}

  public static Scenario of(long seed, int workers, int tasks, double radius) {
    var random = new SplittableRandom(seed);
    double[][] places =
        Stream.generate(() -> place(random)).limit(workers).toArray(double[][]::new);
    double[] skills = random.doubles(workers, 0.3, 1).toArray();
    var periods = new ArrayList<DemandPeriod>();
    for (int task = 1; task <= tasks; task++) {
      double[] place = place(random);
      double pay = random.nextDouble(1, 10);
      var values = new HashMap<Integer, Double>();
      for (int worker = 0; worker < workers; worker++) {
        if (Math.hypot(place[0] - places[worker][0], place[1] - places[worker][1]) <= radius) {
          values.put(worker, Money.round(pay * skills[worker], 4));
        }
      }
      periods.add(
          new DemandPeriod(
              "task-" + task, 1, List.of(new BuyerType("1", 0.5, Amounts.of(values)))));
    }
    return new Scenario(
        "wide-" + seed,
        IntStream.range(0, workers).mapToObj(worker -> new Item("worker-" + worker, 1)).toList(),
        periods);
  }

  private static double[] place(SplittableRandom random) {
    double[] centre = CENTRES[random.nextInt(CENTRES.length)];
    return new double[] {
      centre[0] + 0.08 * random.nextGaussian(), centre[1] + 0.08 * random.nextGaussian()
    };
  }
}
