package stoa.internal.lab.history;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import stoa.internal.engine.draws.MarketDraws;
import stoa.internal.engine.draws.Secret;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.MarketRun;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Money;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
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
  private final MarketRun market;
  private final List<Purchase> purchases = new ArrayList<>();
  private int late;
  private int offers;
  private int offersAtLeastPrice;

  /** A run to which nobody has come yet. */
  public EpisodeRun(Scenario scenario, Mechanism mechanism, Secret secret) {
    this.scenario = scenario;
    market = new MarketRun(scenario, mechanism, new MarketDraws(scenario, secret));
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
    countOffer(market.offerAt(step), values);
    late += market.isOpen() ? 0 : 1;
    MarketRun.Purchase sale = market.serve(values);
    if (sale.items().size() > 0) {
      purchases.add(
          new Purchase(sale.step(), sale.items(), sale.price(), values.worth(sale.items())));
    }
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

  MarketRun market() {
    return market;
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
