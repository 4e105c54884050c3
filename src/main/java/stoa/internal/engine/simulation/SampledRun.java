package stoa.internal.engine.simulation;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.mechanism.Mechanism;
import stoa.internal.market.Amounts;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Lottery;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;
import stoa.internal.market.Withdrawal;

/** One run of a market: its buyers are drawn once, and every contestant meets the same ones. */
final class SampledRun {
  /** Watches a run. */
  interface Observer {
    void offered(int step, PriceList prices, Stock stock);

    void sold(int item);
  }

  private final Scenario scenario;
  private final BuyerStrategy strategy;
  private final long seed;
  private final long run;
  private final int[] types;
  private final Amounts[] values;

  SampledRun(Scenario scenario, BuyerStrategy strategy, long seed, long run) {
    this.scenario = scenario;
    this.strategy = strategy;
    this.seed = seed;
    this.run = run;
    types = new int[scenario.steps()];
    values = new Amounts[scenario.steps()];
    UniformRandomProvider random = Seeds.BUYERS.stream(seed, run);
    for (int step = 1; step <= types.length; step++) {
      DemandPeriod buyer = scenario.buyerAt(step);
      types[step - 1] = buyer.typeAt(random.nextDouble());
      values[step - 1] = buyer.valuesOf(types[step - 1]);
    }
  }

  Prophet prophet() {
    return new Prophet(scenario.items(), Arrays.asList(values));
  }

  /** Plays the run, using up {@code stock}. */
  Takings play(Policy contestant, Stock stock, @Nullable Observer observer) {
    var takings = new Takings();
    UniformRandomProvider random = Seeds.SELLER.stream(seed, run);
    if (contestant instanceof Policy.Posted posted) {
      post(posted.mechanism(), stock, random, takings, observer);
    } else if (contestant instanceof Policy.Yardstick yardstick) {
      for (int step = 1; step <= types.length; step++) {
        if (observer != null) {
          observer.offered(step, PriceList.EMPTY, stock);
        }
        if (types[step - 1] != DemandPeriod.NOBODY) {
          sell(
              step,
              yardstick.shadow().match(step, types[step - 1], stock, random),
              item -> 0,
              stock,
              takings,
              observer);
        }
      }
    }
    return takings;
  }

  private void post(
      Mechanism mechanism,
      Stock stock,
      UniformRandomProvider random,
      Takings takings,
      @Nullable Observer observer) {
    UniformRandomProvider whims = Seeds.WHIMS.stream(seed, run);
    boolean truthful = strategy.equals(BuyerStrategy.truthful());
    boolean everyStep = mechanism.withdraws() || observer != null;
    for (int step = 1; step <= types.length; step++) {
      Amounts own = values[step - 1];
      if (own.size() == 0 && !everyStep) {
        continue;
      }
      Lottery lottery = mechanism.lottery(step, stock);
      int ticket = lottery.size() == 1 ? 0 : lottery.ticketAt(random.nextDouble());
      PriceList prices = lottery.list(ticket);
      if (observer != null) {
        observer.offered(step, prices, stock);
      }
      List<Withdrawal> withdrawals = mechanism.withdraw(step, stock, ticket, random);
      int item = prices.choose(own);
      if (!truthful) {
        double honest = surplus(item, own, prices);
        item = strategy.choose(prices, own, whims);
        takings.lie(honest - surplus(item, own, prices));
      }
      sell(step, item, prices, stock, takings, observer);
      for (int at = 0; at < withdrawals.size(); at++) {
        stock.take(withdrawals.get(at).item(), withdrawals.get(at).units());
      }
    }
  }

  private static double surplus(int item, Amounts values, PriceList prices) {
    return item == PriceList.PASS ? 0 : values.get(item, 0) - prices.price(item);
  }

  private void sell(
      int step,
      int item,
      PriceList prices,
      Stock stock,
      Takings takings,
      @Nullable Observer observer) {
    if (item != PriceList.PASS) {
      takings.sale(
          1, values[step - 1].get(item, 0), scenario.item(item).floor(), prices.price(item));
      stock.take(item, 1);
      if (observer != null) {
        observer.sold(item);
      }
    }
  }
}
