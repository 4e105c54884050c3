package stoa.internal.engine.shadow;

import java.util.Arrays;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import stoa.internal.market.BadInput;

/**
 * Braverman et al.'s lower bounds on E[min(1, X)], where X = Σ cᵢ Xᵢ, each weight cᵢ is in [0, 1],
 * and the Xᵢ are negatively cylinder dependent coins with chances qᵢ. Each takes one pass.
 */
public final class TailBounds {
  private TailBounds() {}

  /** What independent proposals would give. */
  public static double independentCoin(double[] weights, double[] chances) {
    return bucketing(weights, chances, IntStream.range(0, weights.length).toArray());
  }

  /** Pools the coins that share a bucket number; a bucket's weights must sum to at most 1. */
  public static double bucketing(double[] weights, double[] chances, int[] buckets) {
    check(weights, chances);
    BadInput.unless(
        buckets.length == weights.length, "there must be one bucket number for each weight");
    var weight = new TreeMap<Integer, Double>();
    var mean = new TreeMap<Integer, Double>();
    for (int coin = 0; coin < weights.length; coin++) {
      BadInput.unless(
          weight.merge(buckets[coin], weights[coin], Double::sum) <= 1 + 1e-12,
          "a bucket's weights must sum to at most 1");
      mean.merge(buckets[coin], weights[coin] * chances[coin], Double::sum);
    }
    return 1 - mean.values().stream().reduce(1.0, (none, next) -> none * (1 - next));
  }

  /** Pools, splitting them as needed, the coins whose chance is at least 1 − theta. */
  public static double fractionalBucketing(double[] weights, double[] chances, double theta) {
    check(weights, chances);
    BadInput.unless(theta >= 0 && theta <= 1, "theta must be from 0 to 1");
    double pooled = 0;
    double none = 1;
    for (int coin = 0; coin < weights.length; coin++) {
      if (chances[coin] >= 1 - theta) {
        pooled += weights[coin] * chances[coin];
      } else {
        none *= 1 - weights[coin] * chances[coin];
      }
    }
    return 1 - allBucketsEmpty(theta, pooled) * none;
  }

  /** Holds for any non-negative X with a mean of at most 1. */
  public static double variance(double mean, double variance) {
    BadInput.unless(
        mean >= 0 && mean <= 1 && variance >= 0,
        "the mean must be from 0 to 1 and the variance at least 0");
    return mean - Math.sqrt(variance * mean) / 2;
  }

  /** The paper's g: the chance of no hit with a mean packed in buckets that hit with 1 − theta. */
  static double allBucketsEmpty(double theta, double mean) {
    if (theta > 1 - 1e-12) {
      return StrictMath.exp(-mean);
    }
    double full = Math.floor(mean / (1 - theta));
    return (1 - (mean - full * (1 - theta))) * StrictMath.pow(theta, full);
  }

  private static void check(double[] weights, double[] chances) {
    BadInput.unless(weights.length == chances.length, "there must be one chance for each weight");
    BadInput.unless(
        DoubleStream.concat(Arrays.stream(weights), Arrays.stream(chances))
            .allMatch(each -> each >= 0 && each <= 1),
        "weights and chances must be from 0 to 1");
  }
}
