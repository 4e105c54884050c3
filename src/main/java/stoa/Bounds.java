package stoa;

import stoa.internal.engine.shadow.Guarantee;
import stoa.internal.engine.shadow.Scaling;
import stoa.internal.engine.shadow.TailBounds;

/**
 * The lower bounds of Braverman, Derakhshan, Pollner, Saberi and Wajc on E[min(1, X)]. X is a
 * weighted sum of negatively cylinder dependent coins; weights and chances lie in [0, 1].
 */
public final class Bounds {
  private Bounds() {}

  /** The independent coin bound: one less the product of (1 - weight * chance). */
  public static double independentCoin(double[] weights, double[] chances) {
    return TailBounds.independentCoin(weights, chances);
  }

  /** The bucketing bound, given each coin's bucket. A bucket's weights must sum to at most 1. */
  public static double bucketing(double[] weights, double[] chances, int[] buckets) {
    return TailBounds.bucketing(weights, chances, buckets);
  }

  /** The fractional bucketing bound, which pools the coins whose chance is at least 1 - theta. */
  public static double fractionalBucketing(double[] weights, double[] chances, double theta) {
    return TailBounds.fractionalBucketing(weights, chances, theta);
  }

  /** The variance bound, for any non-negative X whose mean is at most 1. */
  public static double variance(double mean, double variance) {
    return TailBounds.variance(mean, variance);
  }

  /** The share of the LP that {@code pivotal} is proved to get, rounded down to three decimals. */
  public static double guarantee(double epsilon, double delta) {
    return Guarantee.edgeWeighted(new Scaling(epsilon, delta)).share();
  }
}
