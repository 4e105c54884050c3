package stoa.internal.mechanism;

import java.util.stream.IntStream;
import stoa.internal.market.Lottery;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;
import stoa.internal.pricing.StepPricer;
import stoa.internal.shadow.Proposing;
import stoa.internal.shadow.Shadow;

/** Posts the lottery that reproduces the shadow's chances, and so inherits its guarantee. */
public final class Pivotal implements Mechanism {
  private final Shadow shadow;
  private final Scenario scenario;
  private final int[][] proposing;
  private final LotteryCache cache;

  public Pivotal(Shadow shadow) {
    this.shadow = shadow;
    scenario = shadow.edges().scenario();
    proposing =
        IntStream.rangeClosed(1, scenario.steps())
            .mapToObj(shadow::proposingItems)
            .toArray(int[][]::new);
    cache = new LotteryCache(proposing, scenario);
  }

  @Override
  public Lottery lottery(int step, Stock stock) {
    if (proposing[step - 1].length == 0) {
      return Lottery.NOTHING;
    }
    Lottery lottery = cache.get(step, stock);
    if (lottery == null) {
      lottery = uncached(step, stock);
      cache.put(step, stock, lottery);
    }
    return lottery;
  }

  public Lottery uncached(int step, Stock stock) {
    return StepPricer.price(
        scenario.items(),
        scenario.buyerAt(step),
        shadow.chances(step, stock, proposing[step - 1], Proposing.PIVOTAL));
  }
}
