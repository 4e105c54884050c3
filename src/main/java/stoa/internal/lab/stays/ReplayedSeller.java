package stoa.internal.lab.stays;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;
import stoa.internal.lab.history.Outcome;
import stoa.internal.lab.history.Stay;
import stoa.internal.lab.stays.FrontDesk.Quoted;
import stoa.internal.lab.stays.Guests.Guest;
import stoa.internal.market.Item;
import stoa.internal.market.Money;
import stoa.internal.market.Night;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;

/** One way of pricing in a backtest, with a run for each draw of the guests. */
public final class ReplayedSeller {
  /** A night's rate is noted at the last fit that is this many days before it. */
  public static final int DAYS_AHEAD = 28;

  private final Catalog catalog;
  private final StayTerms terms;
  private final boolean realOnly;
  private final List<FrontDesk> desks;
  private final Map<Night, Double> posted = new HashMap<>();

  /**
   * Opens the books.
   *
   * @param realOnly whether only the real guests come, and none pays more than it did
   */
  ReplayedSeller(
      Catalog catalog,
      StayTerms terms,
      List<Stay> onHand,
      String seed,
      int draws,
      boolean realOnly) {
    this.catalog = catalog;
    this.terms = terms;
    this.realOnly = realOnly;
    desks =
        Stream.generate(() -> new FrontDesk(catalog, terms, onHand, Secret.create(seed)))
            .limit(realOnly ? 1 : draws)
            .toList();
  }

  /**
   * A fit's scenario with the rooms that are left: the most in any run, as the runs share its
   * tables.
   */
  Scenario stocked(SeasonMarket market, DemandModel model, int today) {
    int[] units =
        market.places.stream()
            .mapToInt(
                place ->
                    desks.stream()
                        .mapToInt(
                            desk ->
                                desk.books
                                    .vacancy(place.room(), place.day(), today, model)
                                    .priced())
                        .max()
                        .orElseThrow())
            .toArray();
    var items = new ArrayList<Item>();
    for (Item item : market.items) {
      // A full night needs a price too, in case a cancellation opens it.
      items.add(item.withSupply(item.supply() == 0 ? 0 : Math.max(1, units[items.size()])));
    }
    return market.scenario("", items, market.demand(item -> units[item] == 0).periods(item -> 1));
  }

  /** Posts a tariff and serves some days' guests, which are given by day and then by draw. */
  void sell(
      @Nullable DemandModel model,
      FrontDesk.@Nullable Tariff tariff,
      int today,
      List<List<List<Guest>>> days) {
    desks.forEach(desk -> desk.post(model, tariff));
    for (int room = 0; room < catalog.rooms(); room++) {
      for (int day = Math.max(today, terms.firstDay()); day <= terms.lastDay(); day++) {
        Night night = catalog.night(room, day);
        double rate =
            day - today >= DAYS_AHEAD || !posted.containsKey(night)
                ? desks.get(0).rate(room, day, today)
                : PriceList.NOT_OFFERED;
        if (rate != PriceList.NOT_OFFERED) {
          posted.put(night, rate);
        }
      }
    }
    for (int draw = 0; draw < desks.size(); draw++) {
      for (int day = 0; day < days.size(); day++) {
        List<Guest> guests = days.get(day).get(draw);
        desks.get(draw).serve(today + day, realOnly ? asPaid(guests) : guests);
      }
    }
  }

  private static List<Guest> asPaid(List<Guest> guests) {
    return guests.stream()
        .filter(Guest::real)
        .map(guest -> new Guest(guest.stay(), guest.stay().value(), true))
        .toList();
  }

  /** What each guest of the first draw was asked, in order. */
  List<Quoted> quoted() {
    return desks.get(0).quoted;
  }

  private Stream<Quoted> stayed() {
    return desks.stream()
        .flatMap(desk -> desk.quoted.stream())
        .filter(each -> each.booked() && each.guest().stay().cancelled() == null);
  }

  /** The mean over the draws, net of cancellations and of the cost of turning guests away. */
  public Outcome outcome() {
    int turnedAway = desks.stream().mapToInt(desk -> desk.books.oversold()).sum();
    BigDecimal cost =
        Money.decimal(terms.overbook() == null ? 0 : terms.overbook())
            .multiply(BigDecimal.valueOf(turnedAway));
    return new Outcome(
        mean(
            stayed()
                .map(
                    each ->
                        Money.decimal(each.guest().value())
                            .subtract(
                                Money.decimal(
                                    terms.forRevenue() ? 0 : catalog.floor(each.guest().stay())))),
            cost),
        mean(stayed().map(each -> Money.decimal(each.price())), cost),
        Math.round((float) stayed().count() / desks.size()),
        0,
        0,
        0);
  }

  private BigDecimal mean(Stream<BigDecimal> amounts, BigDecimal cost) {
    BigDecimal sum = amounts.reduce(cost.negate(), BigDecimal::add);
    return sum.divide(
        BigDecimal.valueOf(desks.size()), Math.max(0, sum.scale()), RoundingMode.HALF_EVEN);
  }

  /** In room-nights. */
  public double turnedAway() {
    return Money.round(
        desks.stream().mapToInt(desk -> desk.books.oversold()).average().orElseThrow(), 2);
  }

  /**
   * The rate that was posted for each night {@link #DAYS_AHEAD} before it, or as near as may be.
   */
  public Map<Night, Double> posted() {
    return Map.copyOf(posted);
  }

  /** The share of a night's rooms that guests took. */
  public double occupancy(int room, int day) {
    return desks.stream().mapToInt(desk -> desk.books.booked(room, day)).average().orElseThrow()
        / Math.max(1, catalog.supply(room, day));
  }
}
