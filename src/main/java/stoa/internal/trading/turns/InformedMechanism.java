package stoa.internal.trading.turns;

import java.util.List;
import stoa.internal.market.BadInput;
import stoa.internal.market.Learner;
import stoa.internal.market.MarketRun;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Scenario;

/**
 * A market's mechanism as its sales have left it. Serving, recovery, replay and receipts all derive
 * a {@link Learner}'s prices here, from the steps and items of the sales alone.
 */
public final class InformedMechanism {
  private final MarketRun run;
  private int heard;

  public InformedMechanism(Scenario scenario, Mechanism mechanism) {
    // A learner draws nothing.
    run = new MarketRun(scenario, mechanism, step -> () -> 0);
  }

  /**
   * The mechanism that prices a step. Calls go forward in time, and each list extends the last.
   *
   * @throws BadInput if the sales could not have happened
   */
  public Mechanism at(int step, List<Sale> sales) {
    if (run.mechanism() instanceof Learner) {
      for (; heard < sales.size() && sales.get(heard).step() < step; heard++) {
        Sale sale = sales.get(heard);
        BadInput.unless(sale.step() >= run.step(), "the sales are not in the order of their steps");
        run.offerAt(sale.step());
        run.sell(sale.bundle());
      }
      run.offerAt(step);
    }
    return run.mechanism();
  }
}
