package stoa.internal.lab.stays;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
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

  /** The values among which e is sought, rising evenly from 1 to 4. */
  private static final double[] TRIED =
      IntStream.rangeClosed(0, 16).mapToDouble(at -> StrictMath.pow(4, at / 16.0)).toArray();

  /**
   * The formula in {@link #overUsual} knows no floor and no stay of several nights, and alone it
   * lets refitted rates creep up. Counting this many guests for each makes up for that.
   */
  private static final double CROWDING = 1.05;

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
   * The e for a room on each day of the year. Unless it is given, it is the one at which rates that
   * follow the rooms left come to the usual rate on average, as any other would move them again at
   * every refit. That is 1 while rooms are to spare, and more as nights fill. A busy time of year
   * is taken halfway to the whole year's e, as a seller who is right on average most likely charges
   * too little then.
   *
   * @param guests by day of the year, those who want that night at the usual rate
   */
  double[] byDayOfYear(double[] guests, int rooms) {
    if (!Double.isNaN(given)) {
      return Arrays.stream(guests).map(unused -> given).toArray();
    }
    double[][] over = new double[TRIED.length][];
    Arrays.setAll(
        over,
        at ->
            Arrays.stream(guests)
                .map(mean -> overUsual(TRIED[at], CROWDING * mean, rooms))
                .toArray());
    double yearly = root(at -> Arrays.stream(over[at]).sum());
    Arrays.setAll(over, at -> Effects.smoothed(over[at], WIDTH));
    return IntStream.range(0, guests.length)
        .mapToDouble(day -> root(at -> over[at][day]))
        .map(local -> Math.min(local, Math.sqrt(local * yearly)))
        .toArray();
  }

  /**
   * What a night takes under the best moving rate, in usual rates, less the rooms that it sells.
   * With a guests at the rate 1 / e, it takes ln(Σ aⁱ / i!) / e, summed up to the rooms (Gallego
   * and van Ryzin, 1994), and sells a (1 − B), where B is Erlang's chance of loss. B's recursion
   * gives both.
   */
  static double overUsual(double elasticity, double guests, int rooms) {
    double offered = guests * demand(elasticity, 1 / elasticity);
    double loss = 1;
    double logSum = 0;
    for (int room = 1; room <= rooms && loss > 1e-12; room++) {
      logSum += StrictMath.log1p(offered * loss / room);
      loss = offered * loss / (room + offered * loss);
    }
    return logSum / elasticity - offered * (1 - loss);
  }

  /** The least e at which a figure, which is given for each e tried, comes down to 0. */
  private static double root(IntToDoubleFunction figure) {
    for (int at = 1; at < TRIED.length; at++) {
      double before = figure.applyAsDouble(at - 1);
      double now = figure.applyAsDouble(at);
      if (now <= 0) {
        return TRIED[at - 1]
            + (before > 0 ? (TRIED[at] - TRIED[at - 1]) * before / (before - now) : 0);
      }
    }
    return TRIED[TRIED.length - 1];
  }

  /** The guests who would pay a multiple of the usual rate, for each who would pay that rate. */
  static double demand(double elasticity, double multiple) {
    return StrictMath.exp(-elasticity * (multiple - 1));
  }
}
