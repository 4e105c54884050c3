package stoa.internal.lab.stays;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.Problem;
import stoa.internal.lab.history.Stay;
import stoa.internal.market.Names;

/** The demand for a seller's rooms, pooled over the stays that are known on one morning. */
final class DemandModel {
  /** With fewer stays, a kind of room keeps the seller's own rates. */
  static final int LEAST_STAYS = 20;

  /** The stays that a kind of room needs to show its own spread of rates. */
  private static final int STAYS_FOR_SPREAD = 100;

  /** In whole weeks, so that a day a year before has the same weekday. */
  static final int YEAR = 364;

  /**
   * One kind of room that has had a guest.
   *
   * @param values by day of the year
   */
  record Room(VolumeModel volume, FullNights full, List<ValueLadder> values, boolean thin) {}

  final KnownStays known;
  private final Catalog catalog;
  private final StayTerms terms;
  private final RateModel rates;

  /** Null where every guest is taken to meet the same rate. */
  private final @Nullable RateModel ratesByGuest;

  private final YearlyTrend volumeTrend;
  private final @Nullable Room[] rooms;

  /** Null if no stay that was paid for still stands. */
  static @Nullable DemandModel of(List<Stay> stays, Catalog catalog, StayTerms terms) {
    KnownStays known = stays.isEmpty() ? null : new KnownStays(stays);
    return known == null || standing(known.stays).isEmpty()
        ? null
        : new DemandModel(known, stays, catalog, terms);
  }

  private DemandModel(KnownStays known, List<Stay> all, Catalog catalog, StayTerms terms) {
    this.known = known;
    this.catalog = catalog;
    this.terms = terms;
    rooms = new Room[catalog.rooms()];
    rates = new RateModel(known, rooms.length, catalog::roomOf, false);
    ratesByGuest =
        terms.elasticity().isNone()
            ? new RateModel(known, rooms.length, catalog::roomOf, true)
            : null;
    volumeTrend = YearlyTrend.ofVolume(known);
    Map<Integer, List<Stay>> takingRooms =
        all.stream().collect(Collectors.groupingBy(catalog::roomOf));
    known.stays.stream()
        .collect(Collectors.groupingBy(catalog::roomOf))
        .forEach(
            (room, own) ->
                rooms[room] = learn(room, standing(own), takingRooms.getOrDefault(room, own)));
  }

  private static List<Stay> standing(List<Stay> stays) {
    return stays.stream().filter(stay -> stay.cancelled() == null).toList();
  }

  private @Nullable Room learn(int room, List<Stay> own, List<Stay> takingRooms) {
    if (own.isEmpty()) {
      return null;
    }
    var full = new FullNights(takingRooms, catalog.usualSupply(room), known);
    boolean thin = own.size() < LEAST_STAYS && terms.forRevenue();
    var volume = new VolumeModel(room, own, known, full, volumeTrend);
    List<ValueLadder> values;
    if (thin) {
      values = Collections.nCopies(Cell.DAYS_OF_YEAR, ValueLadder.OWN_RATE);
    } else if (ratesByGuest != null) {
      List<Stay> sample = own.size() < STAYS_FOR_SPREAD ? standing(known.stays) : own;
      values =
          Collections.nCopies(
              Cell.DAYS_OF_YEAR,
              ValueLadder.paid(
                  ratios(sample, ratesByGuest), ratios(sample, rates), terms.forRevenue()));
    } else {
      values =
          Arrays.stream(
                  terms
                      .elasticity()
                      .byDayOfYear(
                          volume.guestsByNight(room, known.today), catalog.usualSupply(room)))
              .mapToObj(ValueLadder::elastic)
              .toList();
    }
    return new Room(volume, full, values, thin);
  }

  private static double[] ratios(List<Stay> stays, RateModel model) {
    return stays.stream().mapToDouble(stay -> stay.value() / model.usualValue(stay)).toArray();
  }

  /** Null for a kind that has had no guest. */
  @Nullable Room room(int room) {
    return rooms[room];
  }

  ValueLadder values(int room, int day) {
    Room demand = rooms[room];
    return demand == null ? ValueLadder.OWN_RATE : demand.values.get(Cell.dayOfYear(day));
  }

  /** The seller's usual rate for a night. */
  double rate(int room, int day) {
    return terms.scale().values() * rates.rate(new Cell(room, day, 0, 0));
  }

  /** The guests of a cell who would pay the usual rate, and come. */
  double guests(Cell cell) {
    Room room = rooms[cell.room()];
    return room == null ? 0 : terms.scale().buyers() * room.volume.guests(cell);
  }

  /** What a cell's guests usually pay, over their first night's usual rate. */
  double premium(Cell cell) {
    Room room = rooms[cell.room()];
    return ratesByGuest == null || room == null || room.thin
        ? 1
        : ratesByGuest.rate(cell) / rates.rate(cell);
  }

  /** What was assumed, for a seller to check. */
  List<Problem> assumptions() {
    var said = new ArrayList<Problem>();
    said.add(
        Problem.of(
            "pooled",
            "Pooled the stays that start from %s to %s by time of year, weekday, length and days"
                + " ahead.",
            LocalDate.ofEpochDay(known.firstArrival),
            LocalDate.ofEpochDay(known.lastArrival)));
    if (known.lastComplete() - known.firstArrival < YEAR - 28) {
      said.add(
          Problem.of(
              "short_history",
              "The history is shorter than a year, so the next nights follow its recent weeks, and"
                  + " other times of year its average."));
    }
    said.add(
        rates.trend.weeks() == 0
            ? Problem.of(
                "no_trend", "Assumed no trend, as too few weeks can be set beside a year before.")
            : Problem.of(
                "trend",
                "Assumed that rates are %s times last year's and bookings %s times, going by %s"
                    + " weeks against a year before.",
                figure(rates.trend.believed()),
                figure(volumeTrend.believed()),
                rates.trend.weeks()));
    var elasticities = new ArrayList<String>();
    for (int at = 0; at < rooms.length; at++) {
      int room = at;
      double elasticity =
          IntStream.rangeClosed(terms.firstDay(), terms.lastDay())
              .mapToDouble(day -> values(room, day).elasticity())
              .average()
              .orElseThrow();
      if (elasticity > 0) {
        elasticities.add(
            String.format(
                Locale.ROOT,
                "%.0f%% of the guests of %s (elasticity %.1f)",
                100 * (1 - Elasticity.demand(elasticity, 1.1)),
                catalog.name(room),
                elasticity));
      }
    }
    if (!elasticities.isEmpty()) {
      said.add(
          Problem.of(
              "elasticity",
              "Assumed that a rate a tenth higher loses about %s. No history can show this.",
              firstFew(elasticities)));
    }
    return said;
  }

  List<Problem> warnings() {
    var said = new ArrayList<Problem>();
    RateStep step = known.step;
    if (step != null) {
      said.add(
          Problem.of(
              "rate_step",
              "for %s since %s your rates have been %s times what they were, so all rates start"
                  + " from that level; if it is not to last, use {scaleValues}",
              step.byBooking() ? "bookings" : "nights",
              LocalDate.ofEpochDay(step.day()),
              figure(step.factor())));
    }
    if (!known.closures.isEmpty()) {
      said.add(
          Problem.of(
              "closure",
              "no guest arrived from %s, so the house is taken to have been shut; the same dates"
                  + " are on sale, so close them if it will be shut again",
              firstFew(
                  known.closures.stream()
                      .map(
                          days ->
                              LocalDate.ofEpochDay(days.first())
                                  + " to "
                                  + LocalDate.ofEpochDay(days.last()))
                      .toList())));
    }
    warnOfTrend("rates", "scaleValues", rates.trend, said);
    warnOfTrend("bookings", "scaleDemand", volumeTrend, said);
    for (int at = 0; at < rooms.length; at++) {
      Room room = rooms[at];
      if (room == null ? catalog.isNamed() : room.thin) {
        said.add(
            room == null
                ? Problem.of(
                    "no_stays",
                    "%s has had no guest, so nothing shows its rate, and it is off sale",
                    Names.quote(catalog.name(at)))
                : Problem.of(
                    "thin_history",
                    "the history of %s is too thin to improve on, with fewer than %s stays, so it"
                        + " keeps your own rates",
                    Names.quote(catalog.name(at)),
                    LEAST_STAYS));
      }
    }
    return said;
  }

  private static void warnOfTrend(
      String what, String option, YearlyTrend trend, List<Problem> said) {
    YearlyTrend.Change latest = trend.years().get(0);
    if (latest.isExtreme()) {
      said.add(
          Problem.of(
              "doubtful_trend",
              "in %s weeks, %s were %s times those of a year before; a trend of only %s is"
                  + " believed, so use %s if you expect more",
              latest.weeks(),
              what,
              figure(latest.seen()),
              figure(trend.believed()),
              Problem.option(option)));
    }
  }

  static String firstFew(List<String> parts) {
    int shown = Math.min(parts.size(), 6);
    return Names.plain(String.join(", ", parts.subList(0, shown)))
        + (shown < parts.size() ? " and " + (parts.size() - shown) + " more" : "");
  }

  private static String figure(double factor) {
    return String.format(Locale.ROOT, "%.2f", factor);
  }
}
