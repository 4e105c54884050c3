package stoa.internal.engine.adaptive;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import stoa.internal.market.Belief;
import stoa.internal.market.Evidence;
import stoa.internal.market.Money;

/**
 * The odds of the two factors, given some evidence.
 *
 * <p>Both have lognormal priors, and sales are taken for a Poisson process. The factor on values
 * has a grid of <em>levels</em>. At each level the logarithm of the demand's factor is close to
 * normal, so Laplace's method stands in for a second grid.
 */
final class Posterior {
  /** The grid has this many levels to a standard deviation, and reaches three each way. */
  static final int LEVELS_IN_SPREAD = 8;

  private static final int REACH = 3 * LEVELS_IN_SPREAD;

  /** Nine tenths of a normal distribution lie within this many standard deviations. */
  private static final double NINE_TENTHS = 1.645;

  /** The demand's factor is held within this many standard deviations of 1. */
  private static final double DEMAND_REACH = 4;

  private static final double LEAST_SPREAD = 1e-6;
  private static final int MOST_ITERATIONS = 20;

  private final Spreads spreads;

  // By level.
  private final double[] weight;
  private final double[] logDemand;
  private final double[] demandSpread;

  /** The factors on values, rising. The middle one is 1. */
  static double[] levels(Spreads spreads) {
    int reach = spreads.values() > 0 ? REACH : 0;
    return IntStream.rangeClosed(-reach, reach)
        .mapToDouble(at -> StrictMath.exp(at * spreads.values() / LEVELS_IN_SPREAD))
        .toArray();
  }

  Posterior(Spreads spreads, int levels, Evidence evidence) {
    this.spreads = spreads;
    weight = new double[levels];
    logDemand = new double[levels];
    demandSpread = new double[levels];
    double most = Double.NEGATIVE_INFINITY;
    for (int level = 0; level < levels; level++) {
      double deviations = deviations(level);
      weight[level] =
          fitDemand(level, evidence) + evidence.logChance(level) - deviations * deviations / 2;
      most = Math.max(most, weight[level]);
    }
    double sum = 0;
    for (int level = 0; level < levels; level++) {
      weight[level] = StrictMath.exp(weight[level] - most);
      sum += weight[level];
    }
    for (int level = 0; level < levels; level++) {
      weight[level] /= sum;
    }
  }

  /** Finds a level's likeliest demand by Newton's method, and gives the logarithm of its odds. */
  private double fitDemand(int level, Evidence evidence) {
    double spread = Math.max(LEAST_SPREAD, spreads.demand());
    double precision = 1 / (spread * spread);
    double reach = DEMAND_REACH * spread;
    double log = level == 0 ? 0 : logDemand[level - 1];
    double expected = evidence.expected(level) * StrictMath.exp(log);
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double next = log + (evidence.sales() - expected - precision * log) / (expected + precision);
      double moved = Math.max(-reach, Math.min(reach, next)) - log;
      log += moved;
      expected = evidence.expected(level) * StrictMath.exp(log);
      if (moved * moved * (expected + precision) < 0.01) {
        break;
      }
    }
    logDemand[level] = log;
    demandSpread[level] = 1 / Math.sqrt(expected + precision);
    return evidence.sales() * log
        - expected
        - precision * log * log / 2
        + StrictMath.log(demandSpread[level]);
  }

  private double deviations(int level) {
    return (level - (weight.length - 1) / 2.0) / LEVELS_IN_SPREAD;
  }

  double chance(int level) {
    return weight[level];
  }

  /** The mean logarithm of the demand's factor at a level. */
  double logDemand(int level) {
    return logDemand[level];
  }

  /** The standard deviation of that logarithm. */
  double demandSpread(int level) {
    return demandSpread[level];
  }

  Belief belief() {
    return new Belief(
        factor(this::logDemand, level -> demandSpread[level] * demandSpread[level]),
        factor(level -> deviations(level) * spreads.values(), level -> 0));
  }

  /** Sums a factor up as the lognormal whose logarithm has the same mean and variance. */
  private Belief.Factor factor(IntToDoubleFunction log, IntToDoubleFunction varianceInLevel) {
    double middle = average(log);
    double variance =
        average(level -> StrictMath.pow(log.applyAsDouble(level) - middle, 2))
            + average(varianceInLevel);
    double reach = NINE_TENTHS * Math.sqrt(variance);
    return new Belief.Factor(
        Money.round(StrictMath.exp(middle + variance / 2), 4),
        Money.round(StrictMath.exp(middle - reach), 4),
        Money.round(StrictMath.exp(middle + reach), 4));
  }

  private double average(IntToDoubleFunction figure) {
    double sum = 0;
    for (int level = 0; level < weight.length; level++) {
      sum += weight[level] * figure.applyAsDouble(level);
    }
    return sum;
  }
}
