package stoa.internal.lab.stays;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.lab.stays.SeasonMarket.Place;
import stoa.internal.market.BadInput;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerType;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Limits;
import stoa.internal.market.Window;

/**
 * A model's guests as a scenario's buyers: a period for each few days of booking, and in it a type
 * for each night at each rung of its room's values.
 *
 * <p>A guest counts once for each night of its stay, as a buyer of that night alone. Prices fitted
 * to whole stays need only add up, so they zigzag from night to night; these are smooth, take no
 * less, and are found in one pass. A stay that would cross a full night counts for none.
 */
final class NightlyDemand {
  private static final int AMPLE_TYPES = 120_000;
  private static final int AMPLE_PERIODS = 52;

  /** Every night is wanted by this many guests at least, so that it has a price. */
  private static final double LEAST_GUESTS = 1e-3;

  /** A step holds one buyer at most. Past this many steps, fewer are left empty. */
  private static final int AMPLE_STEPS = 5000;

  private static final MathContext CHANCES = new MathContext(6, RoundingMode.DOWN);

  /** Some guests who want a night, and what they pay over its usual rate. */
  private record Wish(int item, double guests, double premium) {}

  private final DemandModel model;
  private final List<Place> places;

  /** The days on which the periods start, and the day after the last. */
  private final int[] starts;

  /** By period. */
  private final List<List<Wish>> wishes = new ArrayList<>();

  /**
   * Works them out.
   *
   * @param places the items, room by room and then by night
   * @param lastDay the last on which a stay may start
   * @param today the first day of booking; null for all of them
   * @param full by item, whether it has no room left
   */
  NightlyDemand(
      DemandModel model,
      List<Place> places,
      int lastDay,
      @Nullable Integer today,
      IntPredicate full) {
    this.model = model;
    this.places = places;
    int origin = places.get(0).day();
    starts = starts(origin, lastDay, today == null ? origin - Cell.MOST_DAYS_AHEAD : today);
    while (wishes.size() < starts.length - 1) {
      wishes.add(new ArrayList<>());
    }
    // By item and period. A stay adds only to later items, so each is complete in its turn.
    double[][] guests = new double[places.size()][wishes.size()];
    double[][] paying = new double[places.size()][wishes.size()];
    for (int item = 0; item < guests.length; item++) {
      int day = places.get(item).day();
      if (day >= starts[0]) {
        for (int length = 0;
            day <= lastDay && length < Cell.LENGTHS && isFree(item, Cell.nights(length), full);
            length++) {
          addStays(item, length, guests, paying);
        }
        int found = Arrays.binarySearch(starts, Math.min(day, lastDay));
        gather(item, guests[item], paying[item], found >= 0 ? found : -found - 2);
      }
    }
  }

  /** Even periods through the season, and before it periods that double in length. */
  private static int[] starts(int origin, int lastDay, int opening) {
    int width = Math.max(2, (lastDay - origin + AMPLE_PERIODS) / AMPLE_PERIODS);
    IntStream early =
        IntStream.iterate(7, ahead -> origin - ahead > opening, ahead -> 2 * ahead)
            .map(ahead -> origin - ahead);
    IntStream season =
        IntStream.iterate(origin, day -> day <= lastDay, day -> day + width)
            .filter(day -> day > opening);
    return IntStream.concat(IntStream.concat(early, season), IntStream.of(opening, lastDay + 1))
        .sorted()
        .toArray();
  }

  private boolean isFree(int first, int nights, IntPredicate full) {
    int last = first + nights - 1;
    return last < places.size()
        && places.get(last).room() == places.get(first).room()
        && IntStream.rangeClosed(first, last).noneMatch(full);
  }

  private void addStays(int first, int length, double[][] guests, double[][] paying) {
    int day = places.get(first).day();
    for (int lead = 0; lead < Cell.LEADS; lead++) {
      var cell = new Cell(places.get(first).room(), day, lead, length);
      double daily = model.guests(cell) / Cell.leadDays(lead);
      double premium = daily > 0 ? model.premium(cell) : 0;
      for (int period = 0; daily > 0 && period < wishes.size() && starts[period] <= day; period++) {
        double count =
            daily * Cell.leadDays(lead, day - starts[period + 1] + 1, day - starts[period]);
        for (int item = first; count > 0 && item < first + Cell.nights(length); item++) {
          guests[item][period] += count;
          paying[item][period] += count * premium;
        }
      }
    }
  }

  /**
   * Puts a night's guests into as many periods as the size of the market allows, in even shares.
   */
  private void gather(int item, double[] guests, double[] paying, int last) {
    int shares =
        Math.max(1, Math.min(AMPLE_PERIODS / 2, AMPLE_TYPES / ValueLadder.RUNGS / places.size()));
    guests[last] += LEAST_GUESTS;
    paying[last] += LEAST_GUESTS;
    double all = Arrays.stream(guests).sum();
    double passed = 0;
    double placed = 0;
    double count = 0;
    double paid = 0;
    for (int period = 0; period <= last; period++) {
      passed += guests[period];
      count += guests[period];
      paid += paying[period];
      // A share is placed where half of it has come, and the last where its night is.
      double due =
          period == last
              ? all
              : all / shares * Math.min(shares - 1, Math.rint(passed / all * shares));
      if (due > placed) {
        wishes.get(period).add(new Wish(item, due - placed, paid / count));
        placed = due;
        count = 0;
        paid = 0;
      }
    }
  }

  /** By item, the guests who would take it at the usual rate. */
  double[] guestsByItem() {
    double[] guests = new double[places.size()];
    wishes.forEach(own -> own.forEach(wish -> guests[wish.item] += wish.guests));
    return guests;
  }

  /**
   * The buyers.
   *
   * @param kept by item, the share of its guests to keep
   */
  List<DemandPeriod> periods(IntToDoubleFunction kept) {
    double all = wishes.stream().mapToDouble(this::buyers).sum();
    double chance = Math.min(0.5, Math.max(0.25, all / AMPLE_STEPS));
    BadInput.unless(
        all / chance + 1000 <= Limits.STEPS,
        "the fitted scenario would have more steps than the limit of "
            + Limits.STEPS
            + "; use a shorter season");
    int origin = places.get(0).day();
    var periods = new ArrayList<DemandPeriod>();
    for (List<Wish> own : wishes) {
      int period = periods.size();
      // Spare steps at the end keep the market open for a rush of late bookings.
      int steps = 1 + (int) (buyers(own) / chance) + (period == wishes.size() - 1 ? 8 : 0);
      var types = new ArrayList<BuyerType>();
      own.forEach(wish -> addTypes(wish, kept.applyAsDouble(wish.item) / steps, types));
      periods.add(
          new DemandPeriod(
              "window-" + (period + 1),
              steps,
              types,
              new Window(origin - starts[period], origin - starts[period + 1])));
    }
    return periods;
  }

  private double buyers(List<Wish> own) {
    return own.stream().mapToDouble(wish -> wish.guests * values(wish).guests()).sum();
  }

  private ValueLadder values(Wish wish) {
    return model.values(places.get(wish.item).room(), places.get(wish.item).day());
  }

  private void addTypes(Wish wish, double share, List<BuyerType> types) {
    Place place = places.get(wish.item);
    double rate = wish.premium * model.rate(place.room(), place.day());
    var byValue = new TreeMap<Double, Double>();
    for (ValueLadder.Rung rung : values(wish).rungs()) {
      byValue.merge(
          Rails.rounded(rung.multiple() * rate), share * wish.guests * rung.guests(), Double::sum);
    }
    byValue.forEach(
        (value, chance) ->
            types.add(
                new BuyerType(
                    String.valueOf(types.size() + 1),
                    BigDecimal.valueOf(chance).round(CHANCES).doubleValue(),
                    BuyerValues.of(Bundle.of(wish.item), value))));
  }
}
