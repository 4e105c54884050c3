package stoa.internal.engine.simulation;

import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.shadow.Shadow;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.MarketRun;
import stoa.internal.market.Mechanism;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.market.Selling;
import stoa.internal.market.Stock;

/** The buyers of one simulated run. They are drawn once, and every policy meets the same ones. */
public final class SampledRun {
  /** Sees what a run offers and sells. */
  interface Watcher {
    /** The prices hold only during the call. */
    void addOffer(int step, PriceList prices, Stock stock, BuyerValues buyer);

    void addSale(int item);

    /** Whether it must also see the steps at which nobody comes. */
    boolean seesEveryStep();
  }

  private final ActualDemand actual;
  private final Scenario scenario;
  private final BuyerStrategy strategy;
  private final long seed;
  private final long run;
  private final int[] types;
  private final BuyerValues[] values;

  public SampledRun(Scenario scenario, BuyerStrategy strategy, long seed, long run) {
    this(ActualDemand.asPlanned(scenario), strategy, seed, run);
  }

  SampledRun(ActualDemand actual, BuyerStrategy strategy, long seed, long run) {
    this.actual = actual;
    scenario = actual.buyers();
    this.strategy = strategy;
    this.seed = seed;
    this.run = run;
    types = new int[scenario.steps()];
    values = new BuyerValues[scenario.steps()];
    UniformRandomProvider random = Seeds.BUYERS.stream(seed, run);
    for (int step = 1; step <= types.length; step++) {
      types[step - 1] = scenario.typeAt(step, random.nextDouble());
      values[step - 1] = scenario.buyerAt(step).valuesOf(types[step - 1]);
    }
    if (actual.randomOrder()) {
      Collections.shuffle(
          Arrays.asList(values), new Random(Seeds.ORDER.stream(seed, run).nextLong()));
    }
  }

  /** The values of a step's buyer; none if nobody comes. */
  public BuyerValues values(int step) {
    return values[step - 1];
  }

  /** A market at its first step, with this run's luck for the seller. */
  public MarketRun start(Mechanism mechanism) {
    UniformRandomProvider random = Seeds.SELLER.stream(seed, run);
    return new MarketRun(actual.planned(), mechanism, step -> random);
  }

  Prophet prophet() {
    return new Prophet(scenario.items(), Arrays.stream(values).map(BuyerValues::items).toList());
  }

  Hindsight hindsight() {
    return Hindsight.of(scenario, Arrays.asList(values));
  }

  Takings play(Policy policy, @Nullable Watcher watcher) {
    return policy instanceof Policy.Posted posted
        ? play(start(posted.mechanism()), watcher)
        : match(((Policy.Shadowed) policy).shadow(), watcher);
  }

  /** Takes the buyers through a market. */
  Takings play(MarketRun market, @Nullable Watcher watcher) {
    var takings = new Takings();
    UniformRandomProvider picks = Seeds.WHIMS.stream(seed, run);
    boolean truthful = strategy.equals(BuyerStrategy.truthful());
    boolean everyStep = watcher != null && watcher.seesEveryStep();
    for (int step = 1; step <= types.length; step++) {
      BuyerValues own = values(step);
      if (own.size() == 0 && !everyStep) {
        continue;
      }
      int due = actual.plannedStep().applyAsInt(step);
      PriceList prices = market.offerAt(due);
      if (watcher != null) {
        watcher.addOffer(step, prices, market.stock(), own);
      }
      Bundle items = scenario.choose(prices, own);
      if (!truthful) {
        double honest = own.worth(items) - prices.total(items);
        items = strategy.choose(prices, own, scenario.rules().ties(), picks);
        takings.lie(honest - (own.worth(items) - prices.total(items)));
      }
      boolean shared = step < types.length && actual.plannedStep().applyAsInt(step + 1) == due;
      MarketRun.Purchase purchase = shared ? market.sellWithinStep(items) : market.sell(items);
      count(step, items, purchase.price(), takings, watcher);
    }
    return takings;
  }

  /** The shadow sees each type and hands out items, so it needs no market. */
  private Takings match(Shadow shadow, @Nullable Watcher watcher) {
    if (!actual.keepsSteps()) {
      throw ActualDemand.shadowOutOfStep();
    }
    var takings = new Takings();
    var selling = new Selling(scenario);
    UniformRandomProvider random = Seeds.SELLER.stream(seed, run);
    for (int step = 1; step <= types.length; step++) {
      if (watcher != null) {
        watcher.addOffer(step, PriceList.EMPTY, selling.stock(), values(step));
      }
      if (types[step - 1] != DemandPeriod.NOBODY) {
        Bundle items = Bundle.of(shadow.match(step, types[step - 1], selling.stock(), random));
        count(step, items, selling.take(free -> 0, items), takings, watcher);
      }
    }
    return takings;
  }

  void count(int step, Bundle items, double price, Takings takings, @Nullable Watcher watcher) {
    if (items.size() > 0) {
      takings.sale(1, items, values(step).worth(items), scenario.floor(items), price);
      if (watcher != null) {
        items.stream().forEach(watcher::addSale);
      }
    }
  }
}
