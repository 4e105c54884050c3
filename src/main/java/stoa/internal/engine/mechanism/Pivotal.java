package stoa.internal.engine.mechanism;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.lottery.FixedCache;
import stoa.internal.engine.lottery.Margins;
import stoa.internal.engine.lottery.StepPricer;
import stoa.internal.engine.lottery.StockKeys;
import stoa.internal.engine.shadow.Proposing;
import stoa.internal.engine.shadow.Shadow;
import stoa.internal.market.Amounts;
import stoa.internal.market.Lottery;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;

/**
 * Posts the lottery that reproduces the shadow's chances, and so inherits the guarantee of
 * Braverman et al. (2025). A step that is not in the cache costs one small LP.
 */
public final class Pivotal implements Mechanism {
  private final Shadow shadow;
  private final Margins margins;
  private final Scenario scenario;
  private final int[][] proposing;
  private final RuledLists rules;
  private final StockKeys keys;

  private final @Nullable Caches caches;
  private final StepPricer pricer;

  /** All that a lottery depends on. Many steps and stocks come to the same. */
  private record Quotas(int period, Amounts chances) {}

  private record Caches(
      FixedCache<List<Object>, Lottery> byStock, FixedCache<Quotas, Lottery> byQuotas) {}

  public Pivotal(Shadow shadow, Margins margins) {
    this.margins = margins;
    this.shadow = shadow;
    scenario = shadow.edges().scenario();
    proposing =
        IntStream.rangeClosed(1, scenario.steps())
            .mapToObj(shadow::proposingItems)
            .toArray(int[][]::new);
    rules = new RuledLists(scenario);
    keys = new StockKeys(proposing, scenario);
    // Where no type chooses, a step is priced in less time than a crowded cache takes to miss.
    caches =
        shadow.edges().hasChoice() || keys.allFit()
            ? new Caches(keys.newCache(), keys.newCache())
            : null;
    pricer = keys.newPricer(scenario, margins);
  }

  @Override
  public Lottery lottery(int step, Stock stock) {
    if (proposing[step - 1].length == 0) {
      return Lottery.NOTHING;
    }
    if (caches == null) {
      return price(quotas(step, stock));
    }
    FixedCache<Quotas, Lottery> byQuotas = caches.byQuotas;
    return caches.byStock.get(
        keys.code(step, stock),
        keys.key(step, stock),
        unused -> byQuotas.get(quotas(step, stock), this::price));
  }

  @Override
  public double cacheBytes() {
    long lotteries = caches == null ? 0 : caches.byStock.bytes() + caches.byQuotas.bytes();
    return (lotteries + pricer.bytes()) / 2.0;
  }

  /** The same lottery, worked out with nothing remembered. */
  public Lottery uncached(int step, Stock stock) {
    Quotas quotas = quotas(step, stock);
    return rules.apply(
        quotas.period(),
        StepPricer.price(scenario.items(), scenario.buyerAt(step), margins, quotas.chances()));
  }

  private Lottery price(Quotas quotas) {
    return rules.apply(quotas.period(), pricer.price(quotas.period(), quotas.chances()));
  }

  private Quotas quotas(int step, Stock stock) {
    return new Quotas(
        scenario.entryAt(step),
        shadow.chances(step, stock, proposing[step - 1], Proposing.PIVOTAL));
  }
}
