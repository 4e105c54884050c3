package stoa.internal.market;

import java.math.BigDecimal;

/**
 * The two ways in which {@code Math.log10} rounds, depending on the processor. They disagree about
 * the magnitude of one amount, a few doubles below some powers of ten. Each is the same everywhere.
 */
public enum Logarithm {
  /** As {@link StrictMath} rounds. All new prices use it. */
  STRICT,
  /** To the nearest double, as Java's own routine for x86 does. Old logs may need it. */
  NEAREST;

  private static final double LN_10 = StrictMath.log(10);

  /** The logarithm to base 10 of a positive amount, rounded down to a whole number. */
  public int magnitude(double amount) {
    double log = StrictMath.log10(amount);
    int power = (int) Math.rint(log);
    if (this == NEAREST && Math.abs(log - power) < 1e-12) {
      // So near a power, the series' first term is exact to far more than a double holds.
      double excess =
          new BigDecimal(amount).scaleByPowerOfTen(-power).subtract(BigDecimal.ONE).doubleValue();
      log = power + excess / LN_10;
    }
    return (int) Math.floor(log);
  }
}
