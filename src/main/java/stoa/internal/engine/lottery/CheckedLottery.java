package stoa.internal.engine.lottery;

import stoa.internal.market.Lottery;
import stoa.internal.market.PriceList;

/** A finished lottery, and how it fared when every type was let choose from it. */
record CheckedLottery(Lottery lottery, double welfare, boolean safe, boolean optimal) {
  private static final double TOLERANCE = 1e-11;

  /** Builds the lottery that reproduces an assignment, and checks it. */
  static CheckedLottery at(Assignment assignment, TiedPrices prices, OrderMixture orders) {
    double[] weights = new double[orders.size()];
    PriceList[] lists = new PriceList[orders.size()];
    double[] sales = new double[assignment.sales.length];
    double welfare = 0;
    boolean safe = true;
    for (int order = 0; order < lists.length; order++) {
      ListChoices choices = prices.list(orders.rank(order));
      weights[order] = orders.weight(order);
      lists[order] = choices.list();
      safe &= choices.sound();
      welfare += weights[order] * choices.welfare();
      for (int outcome = 0; outcome < sales.length; outcome++) {
        sales[outcome] += weights[order] * choices.sales(outcome);
      }
    }
    boolean optimal = true;
    for (int item = 0; item < assignment.quota.length; item++) {
      safe &= sales[item] <= assignment.quota[item] + TOLERANCE;
      optimal &= sales[item] >= assignment.sales[item] - TOLERANCE;
    }
    return new CheckedLottery(new Lottery(weights, lists), welfare, safe, optimal);
  }
}
