package stoa.internal.lab.stays;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.jspecify.annotations.Nullable;
import stoa.internal.lab.history.Stay;

/** The bookings on hand, by room and night, and what they leave to sell. */
final class Books {
  /**
   * What is left of one night.
   *
   * @param booked the bookings on hand
   * @param guests how many of them are expected
   * @param sellable how many more may be taken now
   * @param priced the rooms that prices count on, with those that cancellations should bring back
   * @param risk the expected cost of turning a guest away if one more booking comes
   */
  record Vacancy(int booked, double guests, int sellable, int priced, double risk) {}

  private final Catalog catalog;
  private final int firstDay;
  private final @Nullable Double overbook;

  /** By room, and by night from the first of the season. */
  private final List<List<List<Stay>>> stays = new ArrayList<>();

  Books(Catalog catalog, StayTerms terms) {
    this.catalog = catalog;
    firstDay = terms.firstDay();
    overbook = terms.overbook();
    while (stays.size() < catalog.rooms()) {
      stays.add(new ArrayList<>());
    }
  }

  void add(Stay stay) {
    stay.days()
        .filter(day -> day >= firstDay)
        .forEach(day -> on(catalog.roomOf(stay), day).add(stay));
  }

  void remove(Stay stay) {
    stay.days()
        .filter(day -> day >= firstDay)
        .forEach(day -> on(catalog.roomOf(stay), day).remove(stay));
  }

  private List<Stay> on(int room, int day) {
    List<List<Stay>> nights = stays.get(room);
    while (nights.size() <= day - firstDay) {
      nights.add(new ArrayList<>());
    }
    return nights.get(day - firstDay);
  }

  int booked(int room, int day) {
    return on(room, day).size();
  }

  /**
   * The nights for which there are more bookings than rooms, each counted for every one too many.
   */
  int oversold() {
    int nights = 0;
    for (int room = 0; room < stays.size(); room++) {
      for (int day = firstDay; day < firstDay + stays.get(room).size(); day++) {
        nights += Math.max(0, booked(room, day) - catalog.supply(room, day));
      }
    }
    return nights;
  }

  /** A night on the morning of {@code today}. With no model, every booking is expected to stand. */
  Vacancy vacancy(int room, int day, int today, @Nullable DemandModel model) {
    List<Stay> onHand = on(room, day);
    int rooms = catalog.supply(room, day);
    int free = Math.max(0, rooms - onHand.size());
    if (model == null || model.known.odds.isCertain()) {
      return new Vacancy(onHand.size(), onHand.size(), free, free, 0);
    }
    CancellationOdds odds = model.known.odds;
    double guests = 0;
    double variance = 0;
    double holding = 0;
    for (Stay stay : onHand) {
      double chance = odds.comes(stay, today);
      guests += chance;
      variance += chance * (1 - chance);
      holding += odds.holds(stay, today);
    }
    if (overbook == null) {
      // A guest who never shows frees a room too late for it to be sold again.
      return new Vacancy(
          onHand.size(), guests, free, (int) Math.max(free, Math.round(rooms - holding)), 0);
    }
    // More are taken until the night is as likely as not to be full, or no rate covers the risk.
    double mostRisk = Elasticity.MOST_MULTIPLE * model.rate(room, day);
    int units = (int) Math.max(free, Math.round(rooms - guests));
    while (units > free && overbook * atLeast(rooms - units + 1, guests, variance) > mostRisk) {
      units--;
    }
    return new Vacancy(
        onHand.size(),
        guests,
        units,
        units,
        free > 0 ? 0 : overbook * atLeast(rooms, guests, variance));
  }

  /** The chance that this many come, by the normal approximation. */
  private static double atLeast(int count, double mean, double variance) {
    return Erf.erfc((count - 0.5 - mean) / Math.sqrt(2 * variance + 1e-9)) / 2;
  }
}
