package stoa.internal.lab.stays;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.simulation.Seeds;
import stoa.internal.lab.history.Stay;
import stoa.internal.market.Limits;
import stoa.internal.market.Money;

/**
 * The guests of a backtest, day by day. Without an elasticity they are the real ones, each worth
 * what it paid. With one, a real guest's value is drawn given that it paid its rate, and two kinds
 * that no export shows are added: those whom a lower rate would bring, and those who found the
 * house full. A day's draws depend on nothing that came later.
 */
final class Guests {
  /**
   * One guest.
   *
   * @param stay with what the seller's own rates asked for it
   * @param value the most that it would pay
   */
  record Guest(Stay stay, double value, boolean real) {}

  private final Catalog catalog;
  private final StayTerms terms;
  private final long seed;
  private final Map<Integer, List<Stay>> byDayBooked;
  private final Map<Integer, List<Stay>> byDayCancelled;

  /** The seller's real books. */
  private final Books books;

  Guests(List<Stay> onHand, List<Stay> stays, Catalog catalog, StayTerms terms, String seed) {
    this.catalog = catalog;
    this.terms = terms;
    this.seed = seed.hashCode();
    byDayBooked = stays.stream().collect(Collectors.groupingBy(Stay::bookedDay));
    byDayCancelled =
        Stream.concat(onHand.stream(), stays.stream())
            .filter(stay -> stay.cancelled() != null)
            .collect(Collectors.groupingBy(Stay::lastChangeDay));
    books = new Books(catalog, terms);
    onHand.forEach(books::add);
  }

  /** A day's guests in each of some draws. Days must be asked for in order, each once. */
  List<List<Guest>> on(int day, int draws, @Nullable DemandModel model) {
    List<Stay> real = byDayBooked.getOrDefault(day, List.of());
    List<Cell> closed =
        model == null || terms.elasticity().isNone() ? List.of() : closed(day, model);
    var guests = new ArrayList<List<Guest>>();
    for (int draw = 0; draw < draws; draw++) {
      UniformRandomProvider random = Seeds.BUYERS.stream(seed + draw, day);
      var drawn = new ArrayList<Guest>();
      for (Stay stay : real) {
        addWithCheaper(
            stay,
            model == null ? 0 : model.values(catalog.roomOf(stay), stay.firstDay()).elasticity(),
            random,
            drawn);
      }
      if (model != null) {
        closed.forEach(cell -> addTurnedAway(cell, day, model, random, drawn));
      }
      guests.add(drawn);
    }
    real.forEach(books::add);
    byDayCancelled.getOrDefault(day, List.of()).forEach(books::remove);
    return guests;
  }

  private static void addWithCheaper(
      Stay stay, double elasticity, UniformRandomProvider random, List<Guest> guests) {
    if (elasticity == 0) {
      guests.add(new Guest(stay, stay.value(), true));
      return;
    }
    guests.add(guest(stay, 1 + exponential(random) / elasticity, true));
    double most = Elasticity.demand(elasticity, Elasticity.LEAST_MULTIPLE);
    // In a Poisson stream along the demand curve, from the real guest down to the lowest rate.
    for (double demand = 1 + exponential(random); demand < most; demand += exponential(random)) {
      guests.add(guest(stay, 1 - StrictMath.log(demand) / elasticity, false));
    }
  }

  /** The stays that the seller could not have taken on the morning of a day. */
  private List<Cell> closed(int today, DemandModel model) {
    var closed = new ArrayList<Cell>();
    int last = Math.min(terms.lastDay(), today + Cell.MOST_DAYS_AHEAD);
    for (int room = 0; room < catalog.rooms(); room++) {
      DemandModel.Room demand = model.room(room);
      if (demand == null || demand.thin() || !demand.full().turnedGuestsAway) {
        continue;
      }
      int nextFull = Integer.MAX_VALUE;
      for (int day = last + Catalog.TAIL; day >= Math.max(today, terms.firstDay()); day--) {
        nextFull = books.booked(room, day) == catalog.usualSupply(room) ? day : nextFull;
        for (int length = 0; day <= last && length < Cell.LENGTHS; length++) {
          if (day + Cell.nights(length) > nextFull) {
            closed.add(new Cell(room, day, Cell.leadOf(day - today), length));
          }
        }
      }
    }
    return closed;
  }

  private void addTurnedAway(
      Cell cell, int today, DemandModel model, UniformRandomProvider random, List<Guest> guests) {
    double elasticity = model.values(cell.room(), cell.day()).elasticity();
    double expected =
        model.guests(cell)
            / terms.scale().buyers()
            / Cell.leadDays(cell.lead())
            * Elasticity.demand(elasticity, Elasticity.LEAST_MULTIPLE);
    for (double count = exponential(random); count < expected; count += exponential(random)) {
      int nights = Cell.nights(cell.length());
      double usual = 0;
      for (int night = 0; night < nights; night++) {
        usual += model.rate(cell.room(), cell.day() + night) / terms.scale().values();
      }
      var stay =
          new Stay(
              catalog.name(cell.room()),
              LocalDate.ofEpochDay(cell.day()),
              nights,
              LocalDate.ofEpochDay(today).atStartOfDay(),
              usual,
              null);
      guests.add(guest(stay, Elasticity.LEAST_MULTIPLE + exponential(random) / elasticity, false));
    }
  }

  private static Guest guest(Stay stay, double multiple, boolean real) {
    double value =
        Math.min(Limits.VALUE, stay.value() * Math.min(multiple, Elasticity.MOST_MULTIPLE));
    value = Money.round(value, Money.decimals(value, 5));
    return new Guest(stay, real ? Math.max(stay.value(), value) : value, real);
  }

  private static double exponential(UniformRandomProvider random) {
    return -StrictMath.log(1 - random.nextDouble());
  }
}
