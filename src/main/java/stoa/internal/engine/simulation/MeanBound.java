package stoa.internal.engine.simulation;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A lower bound on the mean of a figure that is never negative, from independent samples and with
 * no assumption about its tail. It is a betting bound, after Waudby-Smith and Ramdas (2024).
 *
 * <p>A gambler who stakes a share λ of its wealth on each sample beating m ends with Π (1 + λ (X /
 * m − 1)). If the mean is at most m, it expects at most 1, and by Ville's inequality it ever
 * reaches 1 / risk with a chance of at most the risk. So every m at which it does is ruled out, and
 * bounds from prefixes of one sample all hold together. Rare, huge values make the bound low, not
 * wrong. It costs about a thousand operations a sample.
 */
public final class MeanBound {
  /** The wealth is split evenly among these stakes, as the best depends on the unknown spread. */
  private static final double[] STAKES =
      IntStream.rangeClosed(1, 23).mapToDouble(half -> StrictMath.pow(2, -half / 2.0)).toArray();

  private static final int BISECTIONS = 30;

  private MeanBound() {}

  /** The mean is at least this, except with chance {@code risk}. */
  public static double atLeast(double[] samples, double risk) {
    double ruledOut = 0;
    double open = Arrays.stream(samples).average().orElse(0);
    for (int round = 0; round < BISECTIONS && open > 0; round++) {
      double guess = (ruledOut + open) / 2;
      if (wealth(samples, guess) >= 1 / risk) {
        ruledOut = guess;
      } else {
        open = guess;
      }
    }
    return ruledOut;
  }

  private static double wealth(double[] samples, double guess) {
    double sum = 0;
    for (double stake : STAKES) {
      // The exponent is kept apart, as the product may leave the range of a double and return.
      double fraction = 1;
      long exponent = 0;
      for (double sample : samples) {
        fraction *= 1 + stake * (sample / guess - 1);
        if (fraction > 0x1p300 || fraction < 0x1p-300) {
          exponent += Math.getExponent(fraction);
          fraction = Math.scalb(fraction, -Math.getExponent(fraction));
        }
      }
      sum += Math.scalb(fraction, (int) Math.max(-2000, Math.min(2000, exponent)));
    }
    return sum / STAKES.length;
  }
}
