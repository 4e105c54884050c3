package stoa.internal.engine.draws;

import java.util.List;
import stoa.internal.engine.mechanism.Mechanism;
import stoa.internal.market.Amounts;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Lottery;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;
import stoa.internal.market.Withdrawal;

/** Makes every draw of a market from its secret. The live market and its audit share this code. */
public final class MarketDraws {
  private final Scenario scenario;
  private final DrawStream lotteries;
  private final DrawStream deals;
  private final DrawStream discards;

  public MarketDraws(Scenario scenario, Secret secret) {
    this.scenario = scenario;
    lotteries = secret.lotteries();
    deals = secret.deals();
    discards = secret.discards();
  }

  public int ticket(int step, Lottery lottery) {
    return lottery.size() == 1 ? 0 : lottery.ticketAt(lotteries.uniform(step));
  }

  /** The values dealt at a step; none if nobody comes. */
  public Amounts values(int step) {
    DemandPeriod buyer = scenario.buyerAt(step);
    return buyer.valuesOf(buyer.typeAt(deals.uniform(step)));
  }

  /** The units that a mechanism withdraws at a step, given the stock before it. */
  public List<Withdrawal> withdrawals(Mechanism mechanism, int step, Stock stock) {
    if (!mechanism.withdraws()) {
      return List.of();
    }
    return mechanism.withdraw(
        step, stock, ticket(step, mechanism.lottery(step, stock)), discards.source(step));
  }
}
