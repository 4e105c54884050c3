package stoa.internal.engine.draws;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import stoa.internal.market.BuyerType;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Lottery;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Quote;
import stoa.internal.market.Scenario;
import stoa.internal.market.SellerDraws;
import stoa.internal.market.Stock;
import stoa.internal.market.Withdrawal;

/** Makes every draw of a market from its secret. The live market and its audit share this code. */
public final class MarketDraws implements SellerDraws {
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

  @Override
  public UniformRandomProvider source(int step) {
    return discards.source(step);
  }

  @Override
  public int ticket(int step, Lottery lottery) {
    return lottery.size() == 1 ? 0 : lottery.ticketAt(lotteries.uniform(step));
  }

  /** The values dealt at a step; none if nobody comes. */
  public BuyerValues values(int step) {
    DemandPeriod period = scenario.buyerAt(step);
    return period.valuesOf(scenario.typeAt(step, deals.uniform(step)));
  }

  /** The values dealt at a step, given that a buyer comes who wants something; none if none can. */
  public BuyerValues valuesGivenBuyer(int step) {
    List<BuyerType> types = scenario.buyerAt(step).wanting();
    double total = 0;
    for (BuyerType type : types) {
      total += type.probability();
    }
    double draw = deals.uniform(step) * total;
    BuyerValues values = BuyerValues.NONE;
    for (int at = 0; at < types.size() && draw >= 0; at++) {
      values = types.get(at).options();
      draw -= types.get(at).probability();
    }
    return values;
  }

  /** The units that a mechanism withdraws at a step, given the stock before it. */
  public List<Withdrawal> withdrawals(Mechanism mechanism, int step, Stock stock) {
    return mechanism.withdraws()
        ? Quote.of(scenario, step, stock, mechanism, this).withdrawals()
        : List.of();
  }
}
