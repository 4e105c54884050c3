package stoa.internal.engine.mechanism;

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
  private final @Nullable FixedCache<Object, Lottery> cache;
  private final StepPricer pricer;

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
    cache = shadow.edges().hasChoice() || keys.allFit() ? keys.newCache() : null;
    pricer = keys.newPricer(scenario, margins);
  }

  @Override
  public Lottery lottery(int step, Stock stock) {
    if (proposing[step - 1].length == 0) {
      return Lottery.NOTHING;
    }
    return cache == null
        ? price(step, stock)
        : cache.get(keys.key(step, stock), unused -> price(step, stock));
  }

  @Override
  public double cacheBytes() {
    return ((cache == null ? 0 : cache.bytes()) + pricer.bytes()) / 2.0;
  }

  /** The same lottery, worked out with nothing remembered. */
  public Lottery uncached(int step, Stock stock) {
    int period = scenario.entryAt(step);
    return rules.apply(
        period,
        StepPricer.price(scenario.items(), scenario.buyerAt(step), margins, quotas(step, stock)));
  }

  private Lottery price(int step, Stock stock) {
    int period = scenario.entryAt(step);
    return rules.apply(period, pricer.price(period, quotas(step, stock)));
  }

  private Amounts quotas(int step, Stock stock) {
    return shadow.chances(step, stock, proposing[step - 1], Proposing.PIVOTAL);
  }
}
