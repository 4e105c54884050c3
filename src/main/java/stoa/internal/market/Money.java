package stoa.internal.market;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.IntStream;

/** Decimal arithmetic on prices. */
public final class Money {
  /** The most decimals whose power of ten is an exact double. */
  public static final int MOST_DECIMALS = 22;

  private static final double[] TENS =
      IntStream.rangeClosed(0, MOST_DECIMALS).mapToDouble(n -> StrictMath.pow(10, n)).toArray();

  private Money() {}

  public static double round(double amount, int decimals) {
    if (decimals > MOST_DECIMALS) {
      return amount;
    }
    double scaled = amount * TENS[decimals];
    return Math.abs(scaled) < 0x1p52 ? Math.rint(scaled) / TENS[decimals] : amount;
  }

  public static double roundDown(double amount, int decimals) {
    double nearest = round(amount, decimals);
    // Within rounding of a whole tick is that tick, and not the one below.
    return nearest - amount <= 4 * Math.ulp(amount)
        ? nearest
        : round(nearest - 1 / TENS[decimals], decimals);
  }

  /** The decimals, two or more, that keep this many significant digits of an amount. */
  public static int decimals(double amount, int digits) {
    return decimals(amount, digits, Logarithm.STRICT);
  }

  public static int decimals(double amount, int digits, Logarithm logarithm) {
    return amount > 0 ? Math.max(2, digits - 1 - logarithm.magnitude(amount)) : 2;
  }

  /** The sum of two amounts as they are written, so that 0.1 and 0.2 make 0.3. */
  public static double add(double a, double b) {
    if (a == 0 || b == 0 || !Double.isFinite(a + b)) {
      return a + b;
    }
    // Everyday prices need no BigDecimal, which matters to a simulation.
    return a + b < 1e9 && round(a, 5) == a && round(b, 5) == b
        ? round(a + b, 5)
        : decimal(a).add(decimal(b)).doubleValue();
  }

  /** The sum of amounts as they are written, in any order; infinite if one of them is. */
  public static double sum(List<Double> amounts) {
    if (amounts.contains(Double.POSITIVE_INFINITY)) {
      return Double.POSITIVE_INFINITY;
    }
    return amounts.size() == 1
        ? amounts.get(0)
        : amounts.stream()
            .map(Money::decimal)
            .reduce(BigDecimal.ZERO, BigDecimal::add)
            .doubleValue();
  }

  /** Refuses what is not an amount of money within the limit. */
  static void check(double amount, String what, String id) {
    if (!(amount >= 0 && amount <= Limits.VALUE)) {
      throw new BadInput(
          what + " " + Names.quote(id) + " is " + amount + " and must be from 0 to 1e15");
    }
  }

  /** The shortest decimal that reads back as this amount: the price as it was posted. */
  public static BigDecimal decimal(double amount) {
    // Double.toString is not always the shortest before Java 19.
    for (int decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
      double scaled = Math.rint(amount * TENS[decimals]);
      if (Math.abs(scaled) >= 1e15) {
        break;
      }
      if (scaled / TENS[decimals] == amount) {
        return BigDecimal.valueOf((long) scaled, decimals);
      }
    }
    var exact = new BigDecimal(amount);
    for (int digits = 1; ; digits++) {
      BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
      if (rounded.doubleValue() == amount) {
        return rounded;
      }
    }
  }

  /**
   * Every digit of an amount, and at least two decimals, so that different prices look different.
   */
  public static String text(BigDecimal amount) {
    return amount
        .setScale(Math.max(2, amount.stripTrailingZeros().scale()), RoundingMode.UNNECESSARY)
        .toPlainString();
  }

  public static String text(double amount) {
    return text(decimal(amount));
  }
}
