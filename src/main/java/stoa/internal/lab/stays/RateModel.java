package stoa.internal.lab.stays;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import stoa.internal.lab.history.Stay;
import stoa.internal.lab.stays.Effects.Effect;

/**
 * The seller's usual rate for each room and night: the room's mean, times the trend, times factors
 * for the time of year and the weekday that all rooms share.
 */
final class RateModel {
  /**
   * A stay that paid over this many times the usual, or under that share, counts as if it had not.
   */
  private static final double MOST_RATIO = 3;

  private static final double LEAST_NOISE = 1e-4;

  final YearlyTrend trend;
  private final ToIntFunction<Stay> roomOf;
  private final double[] mean;
  private final Effects effects;

  /**
   * Fits it.
   *
   * @param byGuest whether a rate also depends on how long the stay is and how early it is booked
   */
  RateModel(KnownStays known, int rooms, ToIntFunction<Stay> roomOf, boolean byGuest) {
    this.roomOf = roomOf;
    List<Stay> stays = known.stays.stream().filter(stay -> stay.cancelled() == null).toList();
    mean = new double[rooms];
    Map<Integer, List<Stay>> byRoom =
        stays.stream().collect(Collectors.groupingBy(roomOf::applyAsInt));
    Arrays.setAll(mean, room -> meanRate(byRoom.getOrDefault(room, stays)));
    trend = YearlyTrend.ofRates(known, stay -> stay.nights() * mean[roomOf.applyAsInt(stay)]);
    List<Cell> cells = stays.stream().flatMap(stay -> cells(stay).stream()).toList();
    effects = new Effects(effects(rooms, byGuest), cells, new Payments(known, stays, cells));
    // The factors weigh stays alike, and a room's takings weigh them by their nights.
    byRoom.forEach(
        (room, own) -> {
          double paid = 0;
          double usual = 0;
          for (Stay stay : own) {
            double value = usualValue(stay);
            paid += Math.min(stay.value(), MOST_RATIO * value);
            usual += value;
          }
          mean[room] *= paid / usual;
        });
  }

  /** Of some stays, with a slip of the keyboard held to ten times the median. */
  private static double meanRate(List<Stay> stays) {
    double[] rates =
        stays.stream().mapToDouble(stay -> stay.value() / stay.nights()).sorted().toArray();
    return Arrays.stream(rates)
        .map(rate -> Math.min(rate, 10 * rates[rates.length / 2]))
        .average()
        .orElse(0);
  }

  private static List<Effect> effects(int rooms, boolean byGuest) {
    var effects =
        new ArrayList<>(
            List.of(
                Effect.seasonal(30),
                new Effect(rooms, Cell::room, 0),
                new Effect(7, Cell::weekday, 0),
                Effect.seasonal(10),
                new Effect(rooms, Cell::room, 30),
                new Effect(7, Cell::weekday, 30),
                Effect.seasonal(2),
                new Effect(Cell.DAYS_OF_YEAR, cell -> Cell.dayOfYear(cell.day()), 0)));
    if (byGuest) {
      effects.add(new Effect(Cell.LEADS, Cell::lead, 0));
      effects.add(new Effect(Cell.LENGTHS, Cell::length, 0));
      effects.add(new Effect(Cell.LEAD_GROUPS, Cell::leadGroup, 20));
      effects.add(new Effect(Cell.LENGTH_GROUPS, Cell::lengthGroup, 20));
    }
    return effects;
  }

  /** A cell for each night of a stay, up to the longest class. */
  private List<Cell> cells(Stay stay) {
    var cells = new ArrayList<Cell>();
    for (int night = 0; night < nightsCounted(stay); night++) {
      cells.add(
          new Cell(
              roomOf.applyAsInt(stay),
              stay.firstDay() + night,
              Cell.leadOf(stay.daysAhead()),
              Cell.lengthOf(stay.nights())));
    }
    return cells;
  }

  private static int nightsCounted(Stay stay) {
    return Math.min(stay.nights(), Cell.nights(Cell.LENGTHS - 1));
  }

  double rate(Cell night) {
    return mean[night.room()] * trend.at(night.day()) * effects.at(night);
  }

  double usualValue(Stay stay) {
    return cells(stay).stream().mapToDouble(this::rate).average().orElseThrow() * stay.nights();
  }

  /** What each stay paid against the sum of its nights' rates. Its nights share that ratio. */
  private final class Payments implements Effects.Evidence {
    private final List<Stay> stays;
    private final double[] weight;
    private final double[] base;

    Payments(KnownStays known, List<Stay> stays, List<Cell> cells) {
      this.stays = stays;
      // A group's many rooms at one rate are one decision of the seller's.
      Map<Stay, Long> alike =
          stays.stream().collect(Collectors.groupingBy(stay -> stay, Collectors.counting()));
      weight =
          stays.stream()
              .mapToDouble(stay -> known.weight(stay) / alike.getOrDefault(stay, 1L))
              .toArray();
      base = cells.stream().mapToDouble(cell -> mean[cell.room()] * trend.at(cell.day())).toArray();
    }

    @Override
    public double compare(double[] factors, double[] observed, double[] expected) {
      double squares = 0;
      for (int at = 0, first = 0; at < weight.length; at++) {
        Stay stay = stays.get(at);
        int nights = nightsCounted(stay);
        double usual = 0;
        for (int cell = first; cell < first + nights; cell++) {
          usual += base[cell] * factors[cell] / nights;
        }
        double ratio =
            Math.max(1 / MOST_RATIO, Math.min(MOST_RATIO, stay.value() / stay.nights() / usual));
        squares += weight[at] * (ratio - 1) * (ratio - 1);
        Arrays.fill(expected, first, first + nights, weight[at] / nights);
        Arrays.fill(observed, first, first + nights, ratio * weight[at] / nights);
        first += nights;
      }
      return Math.max(LEAST_NOISE, squares / Arrays.stream(weight).sum());
    }
  }
}
