package stoa.internal.lab.stays;

import static stoa.internal.lab.stays.DemandModel.YEAR;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import stoa.internal.lab.history.Stay;

/**
 * A day on which the seller raised or cut all of its rates, which a model of seasons would take for
 * a season. For the year after it, stays cost more or less than their like a year before.
 *
 * @param byBooking whether it holds for bookings from that day on, or for nights
 * @param strength the t statistic of the change
 */
record RateStep(int day, boolean byBooking, double factor, double strength) {

  /**
   * A stay's like starts this many days either side of a year before, and was booked about as
   * early.
   */
  private static final int NEAR_NIGHTS = 3;

  private static final int NEAR_BOOKING = 30;

  /**
   * A smaller change is left to the trend, as rates that follow the rooms left wander that much.
   */
  private static final double LEAST_CHANGE = StrictMath.log(1.12);

  /** High, since every day is tried and the stays of one week share their luck. */
  private static final double LEAST_STRENGTH = 9;

  private static final int LEAST_STAYS = 30;
  private static final int LEAST_DAYS = 28;

  /** Growth differs by season, so a step needs as many stays before it as these days bring. */
  private static final int DAYS_BEFORE = 91;

  /** A stay, and the logarithm of its rate over that of its like. */
  private record Compared(Stay stay, double change) {}

  /** The clearest one among stays that stand and were paid for; null if there is none. */
  static @Nullable RateStep in(List<Stay> stays, int today) {
    List<Compared> compared = compare(stays, today);
    IntSummaryStatistics days = stays.stream().mapToInt(Stay::firstDay).summaryStatistics();
    double before =
        Math.max(
            LEAST_STAYS,
            (double) DAYS_BEFORE
                * stays.size()
                / Math.max(YEAR, (double) Math.min(today, days.getMax()) - days.getMin()));

    // In an export of past guests the last bookings are all late ones, which may have their own
    // rates.
    boolean hasBookingsOnHand = days.getMax() >= today + LEAST_DAYS;
    return Stream.of(
            find(compared, false, before), hasBookingsOnHand ? find(compared, true, before) : null)
        .filter(Objects::nonNull)
        .max(Comparator.comparingDouble(RateStep::strength))
        .orElse(null);
  }

  private static List<Compared> compare(List<Stay> stays, int today) {
    record Start(String room, int day) {}
    Map<Start, List<Stay>> byStart =
        stays.stream()
            .collect(Collectors.groupingBy(stay -> new Start(stay.item(), stay.firstDay())));
    var compared = new ArrayList<Compared>();
    for (Stay stay : stays) {
      double rates = 0;
      int count = 0;
      for (int apart = -NEAR_NIGHTS; apart <= NEAR_NIGHTS; apart++) {
        var start = new Start(stay.item(), stay.firstDay() - YEAR + apart);
        for (Stay like : byStart.getOrDefault(start, List.of())) {
          int booked = like.bookedDay() + YEAR;
          if (booked < today && Math.abs(booked - stay.bookedDay()) <= NEAR_BOOKING) {
            rates += like.value() / like.nights();
            count++;
          }
        }
      }
      if (count > 0) {
        double ratio = stay.value() / stay.nights() / (rates / count);
        // A slip of the keyboard must not pass for a change.
        compared.add(new Compared(stay, Math.max(-1, Math.min(1, StrictMath.log(ratio)))));
      }
    }
    return compared;
  }

  private static int dayOf(Stay stay, boolean byBooking) {
    return byBooking ? stay.bookedDay() : stay.firstDay();
  }

  /** Tries every day, and sets the stays of the year from it beside all others. */
  private static @Nullable RateStep find(
      List<Compared> compared, boolean byBooking, double leastBefore) {
    ToIntFunction<Compared> dayOf = each -> dayOf(each.stay, byBooking);
    List<Compared> sorted = compared.stream().sorted(Comparator.comparingInt(dayOf)).toList();
    int[] days = sorted.stream().mapToInt(dayOf).toArray();
    double[] changes = sorted.stream().mapToDouble(Compared::change).toArray();
    double total = Arrays.stream(changes).sum();
    double best = 0;
    int first = 0;
    int last = 0;
    double inside = 0;
    for (int from = 0, to = 0; from < days.length; inside -= changes[from++]) {
      for (; to < days.length && days[to] < days[from] + YEAR; to++) {
        inside += changes[to];
      }
      int count = to - from;
      int others = days.length - count;
      if (from >= leastBefore && count >= LEAST_STAYS && days[from - 1] < days[from]) {
        double score =
            Math.abs(inside / count - (total - inside) / others)
                / Math.sqrt(1.0 / count + 1.0 / others);
        if (score > best) {
          best = score;
          first = from;
          last = to;
        }
      }
    }
    if (best == 0 || days[last - 1] - days[first] < LEAST_DAYS) {
      return null;
    }
    double strength = best / Math.sqrt(StatUtils.variance(changes));
    double change = lastingChange(changes, first, last);
    return strength >= LEAST_STRENGTH && Math.abs(change) >= LEAST_CHANGE
        ? new RateStep(days[first], byBooking, StrictMath.exp(change), strength)
        : null;
  }

  /**
   * By how much a stretch differs from what came before it. It is 0 unless each quarter of it shows
   * half of that, and for a return towards the rates of a year before.
   */
  private static double lastingChange(double[] changes, int from, int to) {
    double before = StatUtils.percentile(changes, 0, from, 50);
    double change = StatUtils.percentile(changes, from, to - from, 50) - before;
    int quarter = (to - from) / 4;
    for (int part = 1; part <= 4; part++) {
      if (!((StatUtils.percentile(changes, to - part * quarter, quarter, 50) - before) / change
          >= 0.5)) {
        return 0;
      }
    }
    return Math.abs(before + change) > Math.abs(before) ? change : 0;
  }

  /** A stay as if the new rates had always held. */
  Stay restate(Stay stay) {
    return dayOf(stay, byBooking) >= day
        ? stay
        : new Stay(
            stay.item(),
            stay.firstNight(),
            stay.nights(),
            stay.booked(),
            stay.value() * factor,
            stay.cancelled());
  }
}
