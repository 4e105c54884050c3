package stoa.internal.lab.history;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.MarketDraws;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.mechanism.Mechanism;
import stoa.internal.engine.simulation.Timeline;
import stoa.internal.market.Amounts;
import stoa.internal.market.Lottery;
import stoa.internal.market.Money;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.market.Shelf;
import stoa.internal.market.Stock;
import stoa.internal.market.Timetable;
import stoa.internal.market.Withdrawal;

/**
 * Takes an episode's real buyers through a market. Steps, offers and draws are those of a live
 * market with the same seed that is advanced to each buyer's time. A buyer who would find that
 * market closed is offered the last step's prices.
 */
public final class EpisodeRun {
  /** A unit sold. */
  public record Purchase(int step, int item, double price, double value) {}

  private final Scenario scenario;
  private final Mechanism mechanism;
  private final MarketDraws dealer;
  private final Stock stock;
  private final List<Purchase> purchases = new ArrayList<>();
  private final @Nullable Timeline timeline;
  private int late;

  public EpisodeRun(Scenario scenario, Mechanism mechanism, String seed, Episode episode) {
    this(scenario, mechanism, seed, episode, null);
  }

  /** The same, showing every step's offer to a timeline. */
  EpisodeRun(
      Scenario scenario,
      Mechanism mechanism,
      String seed,
      Episode episode,
      @Nullable Timeline timeline) {
    this.timeline = timeline;
    this.scenario = scenario;
    this.mechanism = mechanism;
    dealer = new MarketDraws(scenario, Secret.create(seed));
    stock = Stock.full(scenario);
    var timetable = new Timetable(scenario);
    int step = 1;
    for (Arrival arrival : episode.arrivals()) {
      for (int due = timetable.stepAt(arrival.time()); step < due; step++) {
        skip(step);
      }
      if (step > scenario.steps()) {
        late++;
        serve(scenario.steps(), arrival.values());
      } else {
        show(step);
        List<Withdrawal> withdrawals = dealer.withdrawals(mechanism, step, stock);
        serve(step++, arrival.values());
        withdraw(withdrawals);
      }
    }
    if (timeline != null) {
      IntStream.rangeClosed(step, scenario.steps()).forEach(this::skip);
      timeline.startRun();
      purchases.forEach(purchase -> timeline.addSale(purchase.item()));
    }
  }

  private void skip(int step) {
    show(step);
    withdraw(dealer.withdrawals(mechanism, step, stock));
  }

  private void show(int step) {
    if (timeline != null) {
      timeline.addOffer(step, offer(step), stock);
    }
  }

  private PriceList offer(int step) {
    Lottery lottery = mechanism.lottery(step, stock);
    return lottery.list(dealer.ticket(step, lottery)).over(Shelf.at(scenario, step)).asPrices();
  }

  private void serve(int step, Amounts values) {
    PriceList offer = offer(step);
    int item = offer.choose(values);
    if (item != PriceList.PASS) {
      purchases.add(new Purchase(step, item, offer.price(item), values.get(item, 0)));
      stock.take(item, 1);
    }
  }

  private void withdraw(List<Withdrawal> withdrawals) {
    withdrawals.forEach(withdrawal -> stock.take(withdrawal.item(), withdrawal.units()));
  }

  public List<Purchase> purchases() {
    return List.copyOf(purchases);
  }

  public Outcome outcome() {
    BigDecimal welfare = BigDecimal.ZERO;
    BigDecimal revenue = BigDecimal.ZERO;
    for (Purchase purchase : purchases) {
      welfare =
          welfare.add(
              Money.decimal(
                  scenario.gain(purchase.item(), Amounts.of(purchase.item(), purchase.value()))));
      revenue = revenue.add(Money.decimal(purchase.price()));
    }
    return new Outcome(welfare, revenue, purchases.size(), late);
  }
}
