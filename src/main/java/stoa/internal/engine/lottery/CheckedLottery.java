package stoa.internal.engine.lottery;

import stoa.internal.market.Lottery;
import stoa.internal.market.PriceList;

/** A finished lottery, and how it fared when every type was let choose from it. */
record CheckedLottery(Lottery lottery, double welfare, boolean safe, boolean optimal) {
  private static final double TOLERANCE = 1e-11;

  /** Builds the lottery that reproduces an assignment, and checks it. */
  static CheckedLottery at(
      StepMarket market, Assignment assignment, double reserve, boolean widenTies) {
    double[] supporting = SupportingPrices.of(market, assignment, reserve);
    var ties = new Ties(market, supporting, reserve, widenTies);
    var orders = new OrderMixture(ties, assignment.sales);
    double[] weights = new double[orders.size()];
    PriceList[] lists = new PriceList[orders.size()];
    double[] sales = new double[market.pass + 1];
    double welfare = 0;
    boolean safe = true;
    for (int order = 0; order < lists.length; order++) {
      int[] rank = orders.rank(order);
      double[] prices = new double[market.pass + 1];
      for (int outcome = 0; outcome < market.pass; outcome++) {
        double scaled =
            supporting[outcome] + reserve + ties.nudge * (rank[outcome] - rank[market.pass]);
        prices[outcome] = market.floor[outcome] + scaled * market.scale;
      }
      var choices = new ListChoices(market, prices);
      weights[order] = orders.weight(order);
      lists[order] = choices.list();
      safe &= choices.sound();
      for (int type = 0; type < market.types; type++) {
        double chance = weights[order] * market.probability[type];
        sales[choices.choice(type)] += chance;
        welfare += chance > 0 ? chance * market.gain.get(type, choices.choice(type)) : 0;
      }
    }
    boolean optimal = true;
    for (int outcome = 0; outcome < market.pass; outcome++) {
      safe &= sales[outcome] <= market.quota[outcome] + TOLERANCE;
      optimal &= sales[outcome] >= assignment.sales[outcome] - TOLERANCE;
    }
    return new CheckedLottery(new Lottery(weights, lists), welfare, safe, optimal);
  }
}
