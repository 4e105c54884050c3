package stoa.internal.engine.simulation;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.shadow.Shadow;
import stoa.internal.market.Amounts;
import stoa.internal.market.Bundle;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Mechanism;
import stoa.internal.market.PriceList;
import stoa.internal.market.Quote;
import stoa.internal.market.Scenario;
import stoa.internal.market.SellerDraws;
import stoa.internal.market.Selling;

/** One run of a market: its buyers are drawn once, and every policy meets the same ones. */
final class SampledRun {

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
      DemandPeriod period = scenario.buyerAt(step);
      types[step - 1] = scenario.typeAt(step, random.nextDouble());
      values[step - 1] = period.valuesOf(types[step - 1]);
    }
  }

  Prophet prophet() {
    return new Prophet(scenario.items(), Arrays.asList(values));
  }

  /** Plays the run, and shows each step to a timeline if there is one. */
  Takings play(Policy policy, @Nullable Timeline timeline) {
    var takings = new Takings();
    UniformRandomProvider random = Seeds.SELLER.stream(seed, run);
    if (policy instanceof Policy.Posted posted) {
      post(posted.mechanism(), step -> random, takings, timeline);
    } else {
      match(((Policy.Shadowed) policy).shadow(), random, takings, timeline);
    }
    return takings;
  }

  private void match(
      Shadow shadow, UniformRandomProvider random, Takings takings, @Nullable Timeline timeline) {
    var selling = new Selling(scenario);
    for (int step = 1; step <= types.length; step++) {
      if (timeline != null) {
        timeline.addOffer(step, PriceList.EMPTY, selling.stock());
      }
      if (types[step - 1] != DemandPeriod.NOBODY) {
        int item = shadow.match(step, types[step - 1], selling.stock(), random);
        count(step, item, selling.take(free -> 0, Bundle.of(item)), takings, timeline);
      }
    }
  }

  private void post(
      Mechanism mechanism, SellerDraws draws, Takings takings, @Nullable Timeline timeline) {
    var selling = new Selling(scenario);
    UniformRandomProvider picks = Seeds.WHIMS.stream(seed, run);
    boolean truthful = strategy.equals(BuyerStrategy.truthful());
    boolean everyStep = mechanism.withdraws() || timeline != null;
    for (int step = 1; step <= types.length; step++) {
      Amounts own = values[step - 1];
      if (own.size() == 0 && !everyStep) {
        continue;
      }
      selling.moveTo(step);
      Quote quote = selling.quote(mechanism, draws);
      PriceList prices = quote.prices();
      if (timeline != null) {
        timeline.addOffer(step, prices, selling.stock());
      }
      int item = scenario.choose(prices, own);
      if (!truthful) {
        double honest = surplus(item, own, prices);
        item = strategy.choose(prices, own, scenario.rules().ties(), picks);
        takings.lie(honest - surplus(item, own, prices));
      }
      count(step, item, selling.sell(quote, Bundle.of(item)), takings, timeline);
    }
  }

  private static double surplus(int item, Amounts values, PriceList prices) {
    return item == PriceList.PASS ? 0 : values.get(item, 0) - prices.price(item);
  }

  private void count(
      int step, int item, double price, Takings takings, @Nullable Timeline timeline) {
    if (item != PriceList.PASS) {
      takings.sale(1, values[step - 1].get(item, 0), scenario.item(item).floor(), price);
      if (timeline != null) {
        timeline.addSale(item);
      }
    }
  }
}
