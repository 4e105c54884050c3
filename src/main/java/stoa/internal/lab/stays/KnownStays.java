package stoa.internal.lab.stays;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoa.internal.lab.history.Stay;

/** The stays that a model learns from, and the days for which they are a complete record. */
final class KnownStays {
  private static final int MOST_DAYS = 4 * 365;

  /**
   * A stretch with no arrival is a closure if it is this long, and would usually have had {@link
   * DemandModel#LEAST_STAYS}.
   */
  private static final int LEAST_CLOSED_DAYS = 28;

  /**
   * Without those that were free, which show no demand at a price, and at the rates since any step.
   */
  final List<Stay> stays;

  final @Nullable RateStep step;

  /** The days on which the house seems to have been shut, which show nothing of demand. */
  final List<Closure> closures = new ArrayList<>();

  /** Both days are included. */
  record Closure(int first, int last) {}

  /** The day after the last booking or cancellation. */
  final int today;

  final int firstBooked;
  final int firstArrival;

  /** An export of past guests ends here, and says nothing of the nights after it. */
  final int lastArrival;

  final CancellationOdds odds;

  /** From at least one stay. */
  KnownStays(List<Stay> known) {
    today = 1 + known.stream().mapToInt(Stay::lastChangeDay).max().orElseThrow();
    List<Stay> paid =
        known.stream()
            .filter(stay -> stay.value() > 0 && stay.firstDay() >= today - MOST_DAYS)
            .filter(stay -> stay.firstDay() <= today + Cell.MOST_DAYS_AHEAD)
            .toList();
    step = RateStep.in(paid.stream().filter(stay -> stay.cancelled() == null).toList(), today);
    stays = step == null ? paid : paid.stream().map(step::restate).toList();
    int[] arrivals = stays.stream().mapToInt(Stay::firstDay).sorted().toArray();
    // A few stray rows before the record really begins would pass for months without a guest.
    firstArrival = arrivals.length == 0 ? today : arrivals[arrivals.length / 200];
    lastArrival = arrivals.length == 0 ? today : arrivals[arrivals.length - 1];
    firstBooked = stays.stream().mapToInt(Stay::bookedDay).min().orElse(today);
    // Some exports give a cancelled stay no amount, so free stays count here.
    odds = new CancellationOdds(known, today);
    double daily = arrivals.length / (lastArrival - firstArrival + 1.0);
    for (int at = 1; at < arrivals.length && arrivals[at - 1] < today; at++) {
      int days = Math.min(arrivals[at], today) - arrivals[at - 1] - 1;
      if (arrivals[at - 1] >= firstArrival
          && days >= LEAST_CLOSED_DAYS
          && days * daily >= DemandModel.LEAST_STAYS) {
        closures.add(new Closure(arrivals[at - 1] + 1, arrivals[at - 1] + days));
      }
    }
  }

  boolean wasClosed(int day) {
    return closures.stream().anyMatch(closure -> day >= closure.first && day <= closure.last);
  }

  /** How much of a guest a stay counts for: its chance of coming. */
  double weight(Stay stay) {
    return stay.cancelled() == null ? odds.comes(stay, today) : 0;
  }

  /** The last first night for which all bookings are in. */
  int lastComplete() {
    return Math.min(today - 1, lastArrival);
  }
}
