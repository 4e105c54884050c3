package stoa.internal.lab.history;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.MarketDraws;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.simulation.Timeline;
import stoa.internal.market.Amounts;
import stoa.internal.market.Bundle;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Money;
import stoa.internal.market.PriceList;
import stoa.internal.market.Quote;
import stoa.internal.market.Scenario;
import stoa.internal.market.SellerDraws;
import stoa.internal.market.Selling;
import stoa.internal.market.Timetable;

/**
 * Takes real buyers through a market. Steps, offers and draws are those of a live market with the
 * same secret that is advanced to each buyer's time. A buyer who would find that market closed is
 * offered the last step's prices.
 */
public final class EpisodeRun {
  /** A unit sold. */
  public record Purchase(int step, int item, double price, double value) {}

  private final Scenario scenario;
  private final Mechanism mechanism;
  private final SellerDraws draws;
  private final Selling selling;
  private final List<Purchase> purchases = new ArrayList<>();
  private final @Nullable Timeline timeline;
  private int late;

  /** A run to which nobody has come yet. It shows every step to the timeline, if there is one. */
  public EpisodeRun(
      Scenario scenario, Mechanism mechanism, Secret secret, @Nullable Timeline timeline) {
    this.scenario = scenario;
    this.mechanism = mechanism;
    this.timeline = timeline;
    draws = new MarketDraws(scenario, secret);
    selling = new Selling(scenario);
  }

  public EpisodeRun(Scenario scenario, Mechanism mechanism, String seed, Episode episode) {
    this(scenario, mechanism, Secret.create(seed), null);
    play(episode);
  }

  void play(Episode episode) {
    var timetable = new Timetable(scenario);
    episode
        .arrivals()
        .forEach(arrival -> serve(timetable.stepAt(arrival.time()), arrival.values()));
    if (timeline != null) {
      passUntil(scenario.steps() + 1);
      timeline.startRun();
      purchases.forEach(purchase -> timeline.addSale(purchase.item()));
    }
  }

  /** Serves a truthful buyer at a step, or at the first free one after it. */
  public void serve(int step, Amounts values) {
    passUntil(step);
    boolean open = selling.isOpen();
    Quote quote =
        open ? quote() : Quote.of(scenario, scenario.steps(), selling.stock(), mechanism, draws);
    int item = scenario.choose(quote.prices(), values);
    double price =
        open ? selling.sell(quote, Bundle.of(item)) : selling.take(quote.prices(), Bundle.of(item));
    late += open ? 0 : 1;
    if (item != PriceList.PASS) {
      purchases.add(new Purchase(quote.step(), item, price, values.get(item, 0)));
    }
  }

  private void passUntil(int step) {
    while (timeline != null && selling.step() < step) {
      selling.pass(quote());
    }
    selling.passUntil(step, mechanism, draws);
  }

  private Quote quote() {
    Quote quote = selling.quote(mechanism, draws);
    if (timeline != null) {
      timeline.addOffer(quote.step(), quote.prices(), selling.stock());
    }
    return quote;
  }

  public List<Purchase> purchases() {
    return List.copyOf(purchases);
  }

  public Outcome outcome() {
    BigDecimal welfare = BigDecimal.ZERO;
    BigDecimal revenue = BigDecimal.ZERO;
    for (Purchase purchase : purchases) {
      welfare =
          welfare.add(Money.decimal(purchase.value() - scenario.item(purchase.item()).floor()));
      revenue = revenue.add(Money.decimal(purchase.price()));
    }
    return new Outcome(welfare, revenue, purchases.size(), late);
  }
}
