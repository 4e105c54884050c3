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
 * How the latest year compares with the one before. Each four weeks give a ratio to the same weeks
 * a year earlier, and their median is shrunk towards 1 by its standard error, as a normal prior
 * does.
 *
 * @param seen the median ratio
 * @param believed the yearly factor that a model uses
 * @param weeks how many were compared
 * @param lastDay the day on which the factor is 1
 */
record YearlyTrend(double seen, double believed, int weeks, int lastDay) {
  /** No greater change is believed, up or down. */
  static final double MOST = 1.25;

  private static final int BLOCK = 28;
  private static final int BLOCKS_A_YEAR = 13;
  private static final int LEAST_STAYS = 5;

  /** The prior's standard deviation: a change of a tenth in a year is ordinary. */
  private static final double USUAL_CHANGE = 0.1;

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
    var changes = new ArrayList<Double>();
    for (int block = 0; block < Math.min(BLOCKS_A_YEAR, whole - BLOCKS_A_YEAR); block++) {
      List<Stay> now = blocks.getOrDefault(block, List.of());
      List<Stay> then = blocks.getOrDefault(block + BLOCKS_A_YEAR, List.of());
      if (Math.min(now.size(), then.size()) >= LEAST_STAYS) {
        changes.add(StrictMath.log(figure.applyAsDouble(now) / figure.applyAsDouble(then)));
      }
    }
    if (changes.isEmpty()) {
      return new YearlyTrend(1, 1, 0, last);
    }
    double[] logs = changes.stream().mapToDouble(Double::doubleValue).toArray();
    double median = StatUtils.percentile(Arrays.copyOf(logs, logs.length), 50);
    // A few blocks cannot show their own spread, so a large change counts as noise too.
    double noise =
        Math.max(leastNoise * leastNoise, StatUtils.variance(logs)) + median * median / logs.length;
    double prior = USUAL_CHANGE * USUAL_CHANGE;
    double believed = StrictMath.exp(median * prior / (prior + noise / logs.length));
    return new YearlyTrend(
        StrictMath.exp(median),
        Math.max(1 / MOST, Math.min(MOST, believed)),
        logs.length * BLOCK / 7,
        last);
  }

  private static double sum(List<Stay> stays, ToDoubleFunction<Stay> figure) {
    return stays.stream().mapToDouble(figure).sum();
  }

  /** The factor on a day. The trend is carried no further than a year past the data. */
  double at(int day) {
    return believed == 1 ? 1 : StrictMath.pow(believed, Math.min(1, (day - lastDay) / 365.0));
  }

  boolean isExtreme() {
    return Math.max(seen, 1 / seen) > MOST;
  }
}
