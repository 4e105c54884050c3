package stoa.internal.lab.stays;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.MarketDraws;
import stoa.internal.engine.draws.Secret;
import stoa.internal.lab.history.Stay;
import stoa.internal.lab.stays.Books.Vacancy;
import stoa.internal.lab.stays.Guests.Guest;
import stoa.internal.market.Bundle;
import stoa.internal.market.MarketRun;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Money;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.market.Timetable;

/**
 * One run of a backtest: it quotes each guest, takes bookings and cancellations, and keeps the
 * books.
 */
final class FrontDesk {
  /** A guest and the price that it was asked, which is infinite if its nights were off sale. */
  record Quoted(Guest guest, double price, boolean booked) {}

  /**
   * The prices in force.
   *
   * @param fitted whether the scenario is a model's, whose last night stands for any later one
   */
  record Tariff(Scenario scenario, Mechanism mechanism, boolean fitted) {}

  final Books books;
  final List<Quoted> quoted = new ArrayList<>();
  private final Catalog catalog;
  private final StayTerms terms;
  private final Secret secret;
  private final Map<Integer, List<Stay>> byDayCancelled = new HashMap<>();
  private @Nullable DemandModel model;
  private @Nullable OpenMarket market;

  private record OpenMarket(Tariff tariff, Timetable timetable, MarketRun run) {}

  FrontDesk(Catalog catalog, StayTerms terms, List<Stay> onHand, Secret secret) {
    this.catalog = catalog;
    this.terms = terms;
    this.secret = secret;
    books = new Books(catalog, terms);
    onHand.forEach(this::book);
  }

  /** Takes up a new fit. With no tariff, the seller's own rates hold. */
  void post(@Nullable DemandModel latest, @Nullable Tariff tariff) {
    model = latest;
    if (tariff == null) {
      market = null;
    } else if (market == null || !market.tariff.equals(tariff)) {
      Scenario scenario = tariff.scenario;
      market =
          new OpenMarket(
              tariff,
              new Timetable(scenario),
              new MarketRun(scenario, tariff.mechanism, new MarketDraws(scenario, secret)));
    }
  }

  /** Serves a day's guests. Its cancellations come after them, as their order is not known. */
  void serve(int today, List<Guest> guests) {
    for (Guest guest : guests) {
      Quoted answer = answer(guest, today);
      quoted.add(answer);
      if (answer.booked) {
        book(guest.stay());
      }
    }
    byDayCancelled.getOrDefault(today, List.of()).forEach(books::remove);
  }

  private void book(Stay stay) {
    books.add(stay);
    if (stay.cancelled() != null) {
      byDayCancelled.computeIfAbsent(stay.lastChangeDay(), unused -> new ArrayList<>()).add(stay);
    }
  }

  private Quoted answer(Guest guest, int today) {
    Stay stay = guest.stay();
    int room = catalog.roomOf(stay);
    List<Vacancy> nights =
        stay.days().mapToObj(day -> books.vacancy(room, day, today, model)).toList();
    if (nights.stream().anyMatch(night -> night.sellable() == 0)) {
      return new Quoted(guest, PriceList.NOT_OFFERED, false);
    }
    DemandModel.Room demand = model == null ? null : model.room(room);
    if (market == null || (market.tariff.fitted && (demand == null || demand.thin()))) {
      double asked =
          terms.forRevenue() || !terms.elasticity().isNone() ? stay.value() : catalog.floor(stay);
      return new Quoted(guest, asked, guest.value() >= asked);
    }
    Scenario scenario = market.tariff.scenario;
    int[] items = stay.days().map(day -> scenario.find(catalog.night(room, day).id())).toArray();
    if (!market.tariff.fitted && IntStream.of(items).anyMatch(item -> item < 0)) {
      return new Quoted(guest, PriceList.NOT_OFFERED, false);
    }
    stay.days().forEach(day -> restock(day, today));
    PriceList prices =
        market.run.offerAt(market.timetable.stepAt(terms.season().daysAhead(stay.booked())));
    double total = 0;
    double price = 0;
    for (int night = 0; night < items.length; night++) {
      price = items[night] < 0 ? price : prices.price(items[night]);
      total = Money.add(total, Math.max(price, Rails.rounded(nights.get(night).risk())));
    }
    boolean takes = scenario.rules().ties().accepts(guest.value() - total);
    market.run.sell(
        takes ? Bundle.of(IntStream.of(items).filter(item -> item >= 0).toArray()) : Bundle.NONE);
    return new Quoted(guest, total, takes);
  }

  /** Brings a night's stock to what the books leave, in every room, as a rank ties their prices. */
  private void restock(int day, int today) {
    for (int room = 0; market != null && room < catalog.rooms(); room++) {
      int item = market.tariff.scenario.find(catalog.night(room, day).id());
      if (item >= 0) {
        int units = books.vacancy(room, day, today, model).priced();
        market.run.restock(
            item,
            Math.min(units, market.tariff.scenario.item(item).supply())
                - market.run.stock().units(item));
      }
    }
  }

  /** The price of a night on a morning, or {@link PriceList#NOT_OFFERED}. */
  double rate(int room, int day, int today) {
    int item = market == null ? -1 : market.tariff.scenario.find(catalog.night(room, day).id());
    if (market == null || item < 0) {
      return PriceList.NOT_OFFERED;
    }
    restock(day, today);
    return market.run.offerAt(market.timetable.stepAt(terms.firstDay() - today)).price(item);
  }
}
