package stoa.internal.lab.stays;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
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

  /**
   * A full night turns guests away from its neighbours too, so nights fill less than their demand
   * says.
   */
  private static final double DAMPING = 0.6;

  /** In days, of the kernel over the time of year. */
  private static final int WIDTH = 30;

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
   * The e for a room on each day of the year. Unless it is given, it is the one at which the
   * seller's own rates are the best, as any other would move them again at every refit: the nights
   * sold, over what they would grow by for each unit of growth in demand. That is 1 while rooms are
   * to spare, and more as nights fill. A busy time of year is taken halfway to the whole year's e,
   * as a seller who is right on average most likely charges too little then.
   *
   * @param guests by day of the year, those who want that night at the usual rate
   */
  double[] byDayOfYear(double[] guests, int rooms) {
    if (!Double.isNaN(given)) {
      return Arrays.stream(guests).map(unused -> given).toArray();
    }
    double[] sold =
        Arrays.stream(guests)
            .map(mean -> mean * fewerThan(rooms - 1, mean) + rooms * (1 - fewerThan(rooms, mean)))
            .toArray();
    double[] growth = Arrays.stream(guests).map(mean -> mean * fewerThan(rooms, mean)).toArray();
    double yearly = found(Arrays.stream(sold).sum(), Arrays.stream(growth).sum());
    double[] soldAround = Effects.smoothed(sold, WIDTH);
    double[] growthAround = Effects.smoothed(growth, WIDTH);
    return IntStream.range(0, guests.length)
        .mapToDouble(day -> found(soldAround[day], growthAround[day]))
        .map(local -> Math.min(local, Math.sqrt(local * yearly)))
        .toArray();
  }

  /** The chance that a Poisson count is below a number. */
  private static double fewerThan(int count, double mean) {
    return count < 1 ? 0 : Gamma.regularizedGammaQ(count, mean);
  }

  private static double found(double sold, double growth) {
    return sold > 0 ? Math.max(1, Math.min(MOST_FOUND, StrictMath.pow(sold / growth, DAMPING))) : 1;
  }

  /** The guests who would pay a multiple of the usual rate, for each who would pay that rate. */
  static double demand(double elasticity, double multiple) {
    return StrictMath.exp(-elasticity * (multiple - 1));
  }
}
