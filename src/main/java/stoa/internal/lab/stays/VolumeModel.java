package stoa.internal.lab.stays;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import stoa.internal.lab.history.Stay;
import stoa.internal.lab.stays.Effects.Effect;

/**
 * How many guests want one kind of room at the seller's usual rates, and come: by first night, days
 * ahead and length. A cell counts only for the days on which such a booking could have been seen:
 * after the record began, before today, and while its nights had a room free.
 */
final class VolumeModel {
  private static final List<Effect> EFFECTS =
      List.of(
          new Effect(Cell.LEADS, Cell::lead, 0),
          new Effect(Cell.LENGTHS, Cell::length, 0),
          new Effect(7, Cell::weekday, 0),
          Effect.seasonal(30),
          Effect.seasonal(10),
          new Effect(Cell.LEAD_GROUPS, Cell::leadGroup, 20),
          new Effect(Cell.LENGTH_GROUPS, Cell::lengthGroup, 20),
          new Effect(7 * Cell.LENGTH_GROUPS, cell -> 7 * cell.lengthGroup() + cell.weekday(), 0),
          new Effect(
              Cell.LEAD_GROUPS * Cell.LENGTH_GROUPS,
              cell -> Cell.LEAD_GROUPS * cell.lengthGroup() + cell.leadGroup(),
              0),
          Effect.seasonal(3));

  private static final int BALANCING_PASSES = 6;

  /**
   * A class counts as seen for this share of the history at least, so that one guest is no crowd.
   */
  private static final double LEAST_EXPOSURE = 0.2;

  private final YearlyTrend trend;
  private final double[] byLead = new double[Cell.LEADS];
  private final double[] byLength = new double[Cell.LENGTHS];
  private final Effects effects;

  VolumeModel(int room, List<Stay> stays, KnownStays known, FullNights full, YearlyTrend trend) {
    this.trend = trend;
    double[][][] guests = guests(stays, known);
    var cells = new ArrayList<Cell>();
    DoubleStream.Builder counts = DoubleStream.builder();
    DoubleStream.Builder exposures = DoubleStream.builder();
    for (int day = known.firstArrival; day <= known.lastArrival; day++) {
      if (known.wasClosed(day)) {
        continue;
      }
      double level = trend.at(day);
      for (int length = 0; length < Cell.LENGTHS; length++) {
        if (byLength[length] == 0) {
          continue;
        }
        BitSet closed = full.closed(day, Cell.nights(length));
        for (int lead = 0; lead < Cell.LEADS; lead++) {
          int least = Math.max(Cell.leastDaysAhead(lead), day - known.today + 1);
          int days = Cell.leadDays(lead, least, day - known.firstBooked);
          int open = closed.isEmpty() ? days : days - closed.get(least, least + days).cardinality();
          double count = guests[day - known.firstArrival][lead][length];
          // A guest who was taken shows that the cell was open, whatever the count of rooms says.
          open = Math.max(open, count > 0 ? 1 : 0);
          if (open > 0 && byLead[lead] > 0) {
            cells.add(new Cell(room, day, lead, length));
            counts.add(count);
            exposures.add(level * open / Cell.leadDays(lead));
          }
        }
      }
    }
    double[] count = counts.build().toArray();
    double[] exposure = exposures.build().toArray();
    double leastDays =
        LEAST_EXPOSURE
            * Math.min(guests.length, Math.max(28, known.lastComplete() - known.firstArrival));
    // A handful of guests within a few days is no sign that every day has as many.
    leastDays = stays.size() < DemandModel.LEAST_STAYS ? Math.max(leastDays, 28) : leastDays;
    for (int pass = 0; pass < BALANCING_PASSES; pass++) {
      balance(cells, count, exposure, pass % 2 == 0, leastDays);
    }
    Arrays.setAll(exposure, at -> exposure[at] * base(cells.get(at)));
    int[] days = cells.stream().mapToInt(cell -> cell.day() - known.firstArrival).toArray();
    effects =
        new Effects(
            EFFECTS,
            cells,
            (factors, observed, expected) -> {
              System.arraycopy(count, 0, observed, 0, count.length);
              Arrays.setAll(expected, at -> exposure[at] * factors[at]);
              return dispersion(days, guests.length, observed, expected);
            });
  }

  /** By day, lead and length. A stay between two classes is split so as to keep its nights. */
  private double[][][] guests(List<Stay> stays, KnownStays known) {
    double[][][] guests =
        new double[known.lastArrival - known.firstArrival + 1][Cell.LEADS][Cell.LENGTHS];
    for (Stay stay : stays) {
      int lead = Cell.leadOf(stay.daysAhead());
      int shorter = Cell.lengthOf(stay.nights());
      int longer = Math.min(shorter + 1, Cell.LENGTHS - 1);
      double up =
          (double) (stay.nights() - Cell.nights(shorter))
              / Math.max(1, Cell.nights(longer) - Cell.nights(shorter));
      for (int length = shorter;
          length <= longer && stay.firstDay() >= known.firstArrival;
          length++) {
        double count =
            known.weight(stay) * (shorter == longer ? 1 : length == shorter ? 1 - up : up);
        guests[stay.firstDay() - known.firstArrival][lead][length] += count;
        byLead[lead] += count;
        byLength[length] += count;
      }
    }
    return guests;
  }

  /** One step of iterative proportional fitting: each class then expects the guests that it had. */
  private void balance(
      List<Cell> cells, double[] count, double[] exposure, boolean leads, double leastDays) {
    double[] shares = leads ? byLead : byLength;
    double[] seen = new double[shares.length];
    double[] foreseen = new double[shares.length];
    for (int at = 0; at < count.length; at++) {
      Cell cell = cells.get(at);
      seen[leads ? cell.lead() : cell.length()] += count[at];
      foreseen[leads ? cell.lead() : cell.length()] += exposure[at] * base(cell);
    }
    double least = leastDays * Arrays.stream(leads ? byLength : byLead).sum();
    Arrays.setAll(
        shares, at -> seen[at] > 0 ? seen[at] / Math.max(foreseen[at] / shares[at], least) : 0);
  }

  /** How much more a day's guests vary than a Poisson count, as they do when groups book. */
  private static double dispersion(int[] days, int span, double[] observed, double[] expected) {
    double[] excess = new double[span];
    double all = 0;
    for (int at = 0; at < days.length; at++) {
      excess[days[at]] += observed[at] - expected[at];
      all += expected[at];
    }
    return Math.max(1, Arrays.stream(excess).map(each -> each * each).sum() / all);
  }

  private double base(Cell cell) {
    return byLead[cell.lead()] * byLength[cell.length()];
  }

  /** The guests expected in a cell, if rooms are free throughout. */
  double guests(Cell cell) {
    return base(cell) == 0 ? 0 : base(cell) * trend.at(cell.day()) * effects.at(cell);
  }

  /** By day of the year, the guests who want that night, for stays that start in the next year. */
  double[] guestsByNight(int room, int today) {
    double[] guests = new double[Cell.DAYS_OF_YEAR];
    for (int day = today; day < today + guests.length; day++) {
      for (int length = 0; length < Cell.LENGTHS; length++) {
        double count = 0;
        for (int lead = 0; lead < Cell.LEADS; lead++) {
          count += guests(new Cell(room, day, lead, length));
        }
        for (int night = 0; night < Cell.nights(length); night++) {
          guests[(Cell.dayOfYear(today) + day - today + night) % guests.length] += count;
        }
      }
    }
    return guests;
  }

  /** The nights of the longest class that was seen. */
  int longest() {
    int length = Cell.LENGTHS - 1;
    while (length > 0 && byLength[length] == 0) {
      length--;
    }
    return Cell.nights(length);
  }
}
