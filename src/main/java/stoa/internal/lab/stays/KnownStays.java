package stoa.internal.lab.stays;

import java.util.List;
import stoa.internal.lab.history.Stay;

/** The stays that a model learns from, and the days for which they are a complete record. */
final class KnownStays {
  private static final int MOST_DAYS = 4 * 365;

  /** Without those that were free, which show no demand at a price. */
  final List<Stay> stays;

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
    stays =
        known.stream()
            .filter(stay -> stay.value() > 0 && stay.firstDay() >= today - MOST_DAYS)
            .filter(stay -> stay.firstDay() <= today + Cell.MOST_DAYS_AHEAD)
            .toList();
    int[] arrivals = stays.stream().mapToInt(Stay::firstDay).sorted().toArray();
    // A few stray rows before the record really begins would pass for months without a guest.
    firstArrival = arrivals.length == 0 ? today : arrivals[arrivals.length / 200];
    lastArrival = arrivals.length == 0 ? today : arrivals[arrivals.length - 1];
    firstBooked = stays.stream().mapToInt(Stay::bookedDay).min().orElse(today);
    // Some exports give a cancelled stay no amount, so free stays count here.
    odds = new CancellationOdds(known, today);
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
