package stoa.internal.lab.history;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import stoa.internal.engine.draws.MarketDraws;
import stoa.internal.engine.draws.Secret;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Money;
import stoa.internal.market.PriceList;
import stoa.internal.market.Quote;
import stoa.internal.market.Scenario;
import stoa.internal.market.SellerDraws;
import stoa.internal.market.Selling;
import stoa.internal.market.Stock;
import stoa.internal.market.Timetable;

/**
 * Takes real buyers through a market. Steps, offers and draws are those of a live market with the
 * same secret that is advanced to each buyer's time. A buyer who would find that market closed is
 * offered the last step's prices.
 */
public final class EpisodeRun {
  /** A unit of each of some items, sold together. */
  public record Purchase(int step, Bundle items, double price, double value) {}

  private final Scenario scenario;
  private final Mechanism mechanism;
  private final SellerDraws draws;
  private final Selling selling;
  private final List<Purchase> purchases = new ArrayList<>();
  private int late;
  private int offers;
  private int offersAtLeastPrice;

  /** A run to which nobody has come yet. */
  public EpisodeRun(Scenario scenario, Mechanism mechanism, Secret secret) {
    this.scenario = scenario;
    this.mechanism = mechanism;
    draws = new MarketDraws(scenario, secret);
    selling = new Selling(scenario);
  }

  public EpisodeRun(Scenario scenario, Mechanism mechanism, String seed, Episode episode) {
    this(scenario, mechanism, Secret.create(seed));
    var timetable = new Timetable(scenario);
    episode
        .arrivals()
        .forEach(arrival -> serve(timetable.stepAt(arrival.time()), arrival.options()));
  }

  /** Serves a truthful buyer at a step, or at the first free one after it. */
  public void serve(int step, BuyerValues values) {
    Quote quote = quoteAt(step);
    boolean open = selling.isOpen();
    countOffer(quote.prices(), values);
    Bundle items = scenario.choose(quote.prices(), values);
    double price = open ? selling.sell(quote, items) : selling.take(quote.prices(), items);
    late += open ? 0 : 1;
    if (items.size() > 0) {
      purchases.add(new Purchase(quote.step(), items, price, values.worth(items)));
    }
  }

  /** Moves on to a step, and gives what the next buyer would see. */
  Quote quoteAt(int step) {
    selling.passUntil(step, mechanism, draws);
    return selling.isOpen()
        ? selling.quote(mechanism, draws)
        : Quote.of(scenario, scenario.steps(), selling.stock(), mechanism, draws);
  }

  private void countOffer(PriceList prices, BuyerValues values) {
    PriceList least = item -> scenario.allowed(item).least();
    values.forEachOption(
        (items, value) -> {
          double price = prices.total(items);
          if (price != PriceList.NOT_OFFERED) {
            offers++;
            offersAtLeastPrice += price <= least.total(items) ? 1 : 0;
          }
        });
  }

  Stock stock() {
    return selling.stock();
  }

  public List<Purchase> purchases() {
    return List.copyOf(purchases);
  }

  public Outcome outcome() {
    BigDecimal welfare = BigDecimal.ZERO;
    BigDecimal revenue = BigDecimal.ZERO;
    for (Purchase purchase : purchases) {
      welfare = welfare.add(Money.decimal(purchase.value() - scenario.floor(purchase.items())));
      revenue = revenue.add(Money.decimal(purchase.price()));
    }
    return new Outcome(welfare, revenue, purchases.size(), late, offers, offersAtLeastPrice);
  }
}
