package stoa.internal.lab.stays;

import stoa.internal.files.Problem;
import stoa.internal.market.Names;

/**
 * How demand answers to price. At m times the seller's usual rate, exp(−e (m − 1)) times the usual
 * guests book, for m from {@link #LEAST_MULTIPLE} to {@link #MOST_MULTIPLE}.
 *
 * @param given e, if the seller gave it; 0 for none, and not a number to have it found
 */
public record Elasticity(double given) {
  /** A guest's value is the rate that it paid. */
  public static final Elasticity NONE = new Elasticity(0);

  public static final Elasticity AUTO = new Elasticity(Double.NaN);

  static final double LEAST_MULTIPLE = 0.8;
  static final double MOST_MULTIPLE = 1.5;

  private static final double MOST_FOUND = 4;

  public static Elasticity parse(String text) {
    String word = text.strip();
    if (word.equalsIgnoreCase("auto") || word.equalsIgnoreCase("none")) {
      return word.equalsIgnoreCase("auto") ? AUTO : NONE;
    }
    double given = word.matches("\\d+\\.?\\d*|\\.\\d+") ? Double.parseDouble(word) : 0;
    Problem.unless(
        given >= 0.1 && given <= 10,
        "bad_value",
        "{elasticity}: %s is not auto, none or a number from 0.1 to 10",
        Names.quote(text));
    return new Elasticity(given);
  }

  public boolean isNone() {
    return given == 0;
  }

  /**
   * The e for a room at one time of year. Unless it is given, it is about the one at which the
   * seller's own rates were the best on average: 1 while rooms are to spare, and more as nights
   * sell out. Any other would move the rates again at every refit.
   */
  double at(double shareOfNightsFull) {
    return Double.isNaN(given)
        ? Math.min(MOST_FOUND, StrictMath.pow(1 - shareOfNightsFull, -1.5))
        : given;
  }

  /** The guests who would pay a multiple of the usual rate, for each who would pay that rate. */
  static double demand(double elasticity, double multiple) {
    return StrictMath.exp(-elasticity * (multiple - 1));
  }
}
