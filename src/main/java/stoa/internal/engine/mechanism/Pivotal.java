package stoa.internal.engine.mechanism;

import java.util.Arrays;
import java.util.stream.IntStream;
import stoa.internal.engine.lottery.FixedCache;
import stoa.internal.engine.lottery.StepPricer;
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
  private final Scenario scenario;
  private final int[][] proposing;
  private final LotteryCache cache;
  private final boolean remembers;
  private final RuledLists rules;

  /** All that a lottery depends on. Many steps and stocks come to the same. */
  private record Task(int buyer, Amounts quotas) {}

  private final FixedCache<Task, Lottery> priced;

  private final StepPricer pricer;

  public Pivotal(Shadow shadow) {
    this.shadow = shadow;
    scenario = shadow.edges().scenario();
    proposing =
        IntStream.rangeClosed(1, scenario.steps())
            .mapToObj(shadow::proposingItems)
            .toArray(int[][]::new);
    rules = new RuledLists(scenario);
    cache = new LotteryCache(proposing, scenario);
    // Where no type chooses, a step is priced in less time than a crowded cache takes to miss.
    remembers = shadow.edges().hasChoice() || cache.holdsAll();
    priced = new FixedCache<>(cache.slots() / 2);
    int widest = Arrays.stream(proposing).mapToInt(items -> items.length).max().orElse(0);
    pricer = new StepPricer(scenario.items(), scenario.buyers(), widest, cache.slots() / 2);
  }

  @Override
  public Lottery lottery(int step, Stock stock) {
    if (proposing[step - 1].length == 0) {
      return Lottery.NOTHING;
    }
    if (!remembers) {
      return price(task(step, stock));
    }
    Lottery lottery = cache.get(step, stock);
    if (lottery == null) {
      lottery = priced.get(task(step, stock), this::price);
      cache.put(step, stock, lottery);
    }
    return lottery;
  }

  /** About the memory that its caches take now. */
  public double cacheBytes() {
    return 8.0 * cache.slots() + (cache.filledBytes() + pricer.filledBytes()) / 2.0;
  }

  public Lottery uncached(int step, Stock stock) {
    Task task = task(step, stock);
    return rules.apply(
        task.buyer(), StepPricer.price(scenario.items(), scenario.buyerAt(step), task.quotas()));
  }

  private Task task(int step, Stock stock) {
    return new Task(
        scenario.entryAt(step),
        shadow.chances(step, stock, proposing[step - 1], Proposing.PIVOTAL));
  }

  private Lottery price(Task task) {
    return rules.apply(task.buyer(), pricer.price(task.buyer(), task.quotas()));
  }
}
