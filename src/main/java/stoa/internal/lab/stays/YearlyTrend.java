package stoa.internal.lab.stays;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;
import stoa.internal.lab.history.Stay;

/**
 * How each year compares with the one before. Each four weeks give a ratio to the same weeks a year
 * earlier. Past years stand at the levels that their own ratios show, and the future follows all
 * the ratios together, so that one year's step is not taken for the pace of every year.
 *
 * @param years the latest first; never empty
 * @param believed the yearly factor from the middle of the last year on
 * @param lastDay the day on which the factor is 1
 */
record YearlyTrend(List<Change> years, double believed, int lastDay) {
  /** No greater change is believed, up or down. */
  static final double MOST = 1.25;

  private static final int BLOCK = 28;
  private static final int BLOCKS_A_YEAR = 13;
  private static final int LEAST_STAYS = 5;

  /** The prior's standard deviation: a change of a tenth in a year is ordinary. */
  private static final double USUAL_CHANGE = 0.1;

  /**
   * Years differ by this much for no lasting reason. Carried forward, a refit's own small errors
   * would grow.
   */
  private static final double PASSING_CHANGE = 0.03;

  /**
   * What some ratios come to.
   *
   * @param seen their median
   * @param believed that median, shrunk towards 1 by its standard error as a normal prior does
   * @param weeks how many were compared
   */
  record Change(double seen, double believed, int weeks) {
    static Change of(List<Double> logRatios, double leastNoise) {
      if (logRatios.isEmpty()) {
        return new Change(1, 1, 0);
      }
      double[] logs = logRatios.stream().mapToDouble(Double::doubleValue).toArray();
      double median = StatUtils.percentile(Arrays.copyOf(logs, logs.length), 50);
      // A few blocks cannot show their own spread, so a large change counts as noise too.
      double noise =
          Math.max(leastNoise * leastNoise, StatUtils.variance(logs))
              + median * median / logs.length;
      double prior = USUAL_CHANGE * USUAL_CHANGE;
      double believed = StrictMath.exp(median * prior / (prior + noise / logs.length));
      return new Change(
          StrictMath.exp(median),
          Math.max(1 / MOST, Math.min(MOST, believed)),
          logs.length * BLOCK / 7);
    }

    boolean isExtreme() {
      return Math.max(seen, 1 / seen) > MOST;
    }
  }

  /** Of nightly rates, each against its room's mean so that the mix of rooms does not count. */
  static YearlyTrend ofRates(KnownStays known, ToDoubleFunction<Stay> usualValue) {
    return of(known, 0, 0.05, stays -> sum(stays, Stay::value) / sum(stays, usualValue));
  }

  /**
   * Of nights sold. A history's first weeks are left out, as records and businesses start slowly.
   */
  static YearlyTrend ofVolume(KnownStays known) {
    return of(known, 2 * BLOCK, 0.15, stays -> sum(stays, Stay::nights));
  }

  /**
   * Compares one figure.
   *
   * @param leastNoise by how much the logarithm of a block's ratio varies at least
   */
  private static YearlyTrend of(
      KnownStays known, int skippedDays, double leastNoise, ToDoubleFunction<List<Stay>> figure) {
    int last = known.lastComplete();
    Map<Integer, List<Stay>> blocks =
        known.stays.stream()
            .filter(stay -> stay.cancelled() == null && stay.firstDay() <= last)
            .collect(Collectors.groupingBy(stay -> (last - stay.firstDay()) / BLOCK));
    int whole = (last + 1 - known.firstArrival - skippedDays) / BLOCK;
    var byYear = new ArrayList<List<Double>>(List.of(new ArrayList<>()));
    for (int block = 0; block < whole - BLOCKS_A_YEAR; block++) {
      if (block / BLOCKS_A_YEAR == byYear.size()) {
        byYear.add(new ArrayList<>());
      }
      List<Stay> now = blocks.getOrDefault(block, List.of());
      List<Stay> then = blocks.getOrDefault(block + BLOCKS_A_YEAR, List.of());
      if (Math.min(now.size(), then.size()) >= LEAST_STAYS) {
        byYear
            .get(block / BLOCKS_A_YEAR)
            .add(StrictMath.log(figure.applyAsDouble(now) / figure.applyAsDouble(then)));
      }
    }
    double pace =
        StrictMath.log(
            Change.of(byYear.stream().flatMap(List::stream).toList(), leastNoise).believed);
    return new YearlyTrend(
        byYear.stream().map(year -> Change.of(year, leastNoise)).toList(),
        Math.abs(pace) > PASSING_CHANGE
            ? StrictMath.exp(pace - PASSING_CHANGE * PASSING_CHANGE / pace)
            : 1,
        last);
  }

  private static double sum(List<Stay> stays, ToDoubleFunction<Stay> figure) {
    return stays.stream().mapToDouble(figure).sum();
  }

  int weeks() {
    return years.stream().mapToInt(Change::weeks).sum();
  }

  /** The factor on a day. The trend is carried no further than a year past the data. */
  double at(int day) {
    double time = Math.min(1, (day - lastDay) / 365.0);
    double factor = StrictMath.pow(believed, Math.max(time, -0.5));
    // A year's change runs from the middle of the year before it to its own middle.
    for (int year = 0; time < -0.5 - year; year++) {
      factor *=
          StrictMath.pow(
              years.get(Math.min(year, years.size() - 1)).believed,
              Math.max(-1, time + 0.5 + year));
    }
    return factor;
  }
}
