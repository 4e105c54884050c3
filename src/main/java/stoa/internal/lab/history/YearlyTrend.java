package stoa.internal.lab.history;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Money;

/**
 * How the latest weeks compare with the same weeks a year before. Each ratio is shrunk towards 1 by
 * its standard error, as a normal prior does, so that a few stays cannot move a whole season.
 *
 * @param from the first of the days compared
 * @param rates the factor on nightly rates
 * @param volume the factor on nights booked
 */
record YearlyTrend(LocalDate from, LocalDate to, double rates, double volume) {
  static final int YEAR = 364;
  private static final int DAYS = 56;
  private static final int LEAST_STAYS = 20;

  /** The prior's standard deviation: a change of a tenth in a year is ordinary. */
  private static final double USUAL_CHANGE = 0.1;

  /** By how much one week differs from its like a year before, through groups and holidays. */
  private static final double WEEKLY_NOISE = 0.07;

  /** Null if the two years overlap too little. */
  static @Nullable YearlyTrend of(StaysByDay past) {
    LocalDate from =
        Collections.max(List.of(past.first.plusDays(YEAR), past.last.minusDays(DAYS - 1)));
    if (from.isAfter(past.last)) {
      return null;
    }
    List<Stay> now = past.between(from, past.last);
    List<Stay> then = past.between(from.minusDays(YEAR), past.last.minusDays(YEAR));
    if (Math.min(now.size(), then.size()) < LEAST_STAYS) {
      return null;
    }
    double weeks = (double) (past.last.toEpochDay() - from.toEpochDay() + 1) / 7;
    double noise = WEEKLY_NOISE * WEEKLY_NOISE / weeks;
    return new YearlyTrend(
        from,
        past.last,
        shrunk(
            past.level(now) / past.level(then),
            noise + rateVariance(past, now) + rateVariance(past, then)),
        shrunk(nights(now) / nights(then), noise + volumeVariance(now) + volumeVariance(then)));
  }

  private static double nights(List<Stay> stays) {
    return stays.stream().mapToDouble(Stay::nights).sum();
  }

  /** Of the logarithm of the nights booked, if stays come as a Poisson stream. */
  private static double volumeVariance(List<Stay> stays) {
    return squares(stays, Stay::nights) / (nights(stays) * nights(stays));
  }

  /** Of the logarithm of the level of rates, by the delta method. */
  private static double rateVariance(StaysByDay past, List<Stay> stays) {
    double level = past.level(stays);
    double paid = stays.stream().mapToDouble(Stay::value).sum();
    return paid > 0
        ? squares(stays, stay -> (stay.value() - level * past.usualValue(stay)) / paid)
        : Double.POSITIVE_INFINITY;
  }

  private static double squares(List<Stay> stays, ToDoubleFunction<Stay> figure) {
    return stays.stream().mapToDouble(figure).map(each -> each * each).sum();
  }

  private static double shrunk(double ratio, double variance) {
    double prior = USUAL_CHANGE * USUAL_CHANGE;
    return Money.round(StrictMath.pow(ratio, prior / (prior + variance)), 2);
  }

  String sentence() {
    return String.format(
        Locale.ROOT,
        "Assumed that rates are %.2f times last year's and bookings %.2f times, going by the stays"
            + " of %s to %s against a year before.",
        rates,
        volume,
        from,
        to);
  }
}
