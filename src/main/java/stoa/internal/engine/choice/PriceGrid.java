package stoa.internal.engine.choice;

import java.util.Arrays;
import stoa.internal.market.AllowedPrices;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Money;
import stoa.internal.market.Objective;
import stoa.internal.market.Scenario;

/** The prices that a search tries for each item: the allowed ones, without needless digits. */
public final class PriceGrid {
  /** Whole cents for an item that is worth 10 or more on average. */
  public static final int EVERYDAY_DIGITS = 4;

  /** So many that rounding costs an optimum nothing that matters. */
  public static final int FINE_DIGITS = 10;

  /** More than a double holds, for a bound that no price may escape. */
  public static final int ALL_DIGITS = 40;

  private final Scenario scenario;
  private final AllowedPrices[] prices;
  private final double[] meanValue;

  /** Keeps this many significant digits of each item's mean value, unless a rule says otherwise. */
  public PriceGrid(Scenario scenario, int digits) {
    this.scenario = scenario;
    double[] sum = new double[scenario.items().size()];
    double[] weight = new double[sum.length];
    for (DemandPeriod period : scenario.buyers()) {
      for (BuyerType type : period.types()) {
        double buyers = period.repeat() * type.probability();
        type.options()
            .forEachOption(
                (items, value) -> {
                  for (int at = 0; at < items.size(); at++) {
                    sum[items.item(at)] += buyers * value / items.size();
                    weight[items.item(at)] += buyers;
                  }
                });
      }
    }
    prices = new AllowedPrices[sum.length];
    meanValue = new double[sum.length];
    Arrays.setAll(meanValue, item -> weight[item] > 0 ? sum[item] / weight[item] : 0);
    Arrays.setAll(
        prices, item -> scenario.allowed(item).rounded(Money.decimals(meanValue[item], digits)));
  }

  public Scenario scenario() {
    return scenario;
  }

  /** What the types that want an item value it at, a bundle's value being shared evenly. */
  public double meanValue(int item) {
    return meanValue[item];
  }

  public AllowedPrices of(int item) {
    return prices[item];
  }

  /** A price for an item that no type wants now, in case a buyer comes whom the odds ruled out. */
  public double unforeseen(int item, double worth) {
    return prices[item].atLeast(
        scenario.objective() == Objective.REVENUE
            ? Math.max(worth, prices[item].near(meanValue[item]))
            : scenario.item(item).floor() + worth);
  }
}
