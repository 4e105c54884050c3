package stoa.internal.engine.simulation;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.shadow.Shadow;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerValues;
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
  private final BuyerValues[] values;

  SampledRun(Scenario scenario, BuyerStrategy strategy, long seed, long run) {
    this.scenario = scenario;
    this.strategy = strategy;
    this.seed = seed;
    this.run = run;
    types = new int[scenario.steps()];
    values = new BuyerValues[scenario.steps()];
    UniformRandomProvider random = Seeds.BUYERS.stream(seed, run);
    for (int step = 1; step <= types.length; step++) {
      DemandPeriod period = scenario.buyerAt(step);
      types[step - 1] = scenario.typeAt(step, random.nextDouble());
      values[step - 1] = period.valuesOf(types[step - 1]);
    }
  }

  Prophet prophet() {
    return new Prophet(scenario.items(), Arrays.stream(values).map(BuyerValues::items).toList());
  }

  Hindsight hindsight() {
    return Hindsight.of(scenario, Arrays.asList(values));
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
        Bundle items = Bundle.of(shadow.match(step, types[step - 1], selling.stock(), random));
        count(step, items, selling.take(free -> 0, items), takings, timeline);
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
      BuyerValues own = values[step - 1];
      if (own.size() == 0 && !everyStep) {
        continue;
      }
      selling.moveTo(step);
      Quote quote = selling.quote(mechanism, draws);
      PriceList prices = quote.prices();
      if (timeline != null) {
        timeline.addOffer(step, prices, selling.stock());
      }
      Bundle items = scenario.choose(prices, own);
      if (!truthful) {
        double honest = own.worth(items) - prices.total(items);
        items = strategy.choose(prices, own, scenario.rules().ties(), picks);
        takings.lie(honest - (own.worth(items) - prices.total(items)));
      }
      count(step, items, selling.sell(quote, items), takings, timeline);
    }
  }

  private void count(
      int step, Bundle items, double price, Takings takings, @Nullable Timeline timeline) {
    if (items.size() > 0) {
      takings.sale(1, items, values[step - 1].worth(items), scenario.floor(items), price);
      if (timeline != null) {
        items.stream().forEach(timeline::addSale);
      }
    }
  }
}
