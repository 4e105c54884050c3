package stoa.internal.engine.lottery;

import java.util.Arrays;

/** Each type's best outcomes at the supporting prices, and the room there is to part them. */
final class Ties {
  private static final double TIED = 1e-13;

  /** The best outcomes of each type that has several, and that type's chance. */
  private final int[][] best;

  private final double[] chance;
  private int undecided;

  /** The chance of each outcome from the types that have one best. */
  private final double[] certain;

  /** A price step that settles ties by rank and is too small to change any other preference. */
  final double nudge;

  /**
   * Finds the ties.
   *
   * @param widen whether to count as tied the gaps that are too narrow to fit a nudge in
   */
  Ties(StepMarket market, double[] prices, double reserve, boolean widen) {

    int outcomes = market.pass + 1;
    double lowest = 1;
    for (int outcome = 0; outcome < market.pass; outcome++) {
      lowest = Math.min(lowest, prices[outcome] + reserve);
    }
    Matrix regret = regrets(market, prices, reserve);
    double tied = TIED;
    double gap = regret.leastAbove(tied);
    while (widen && gap < 4 * outcomes * tied && gap < lowest / (4 * outcomes)) {
      tied = gap;
      gap = regret.leastAbove(tied);
    }
    nudge = Math.min(gap, lowest) / (2 * outcomes);
    best = new int[market.types][];
    chance = new double[market.types];
    certain = new double[outcomes];
    int[] found = new int[outcomes];
    for (int type = 0; type < market.types; type++) {
      int count = 0;
      for (int outcome = 0; outcome < outcomes; outcome++) {
        if (regret.get(type, outcome) <= tied) {
          found[count++] = outcome;
        }
      }
      if (count == 1) {
        certain[found[0]] += market.probability[type];
      } else {
        chance[undecided] = market.probability[type];
        best[undecided++] = Arrays.copyOf(found, count);
      }
    }
  }

  /** By type and outcome: how far its surplus falls short of the type's best. */
  private static Matrix regrets(StepMarket market, double[] prices, double reserve) {
    var regret = new Matrix(market.types, prices.length);
    for (int type = 0; type < market.types; type++) {
      double most = 0;
      for (int outcome = 0; outcome < prices.length; outcome++) {
        double surplus = market.net(type, outcome, reserve) - prices[outcome];
        regret.set(type, outcome, surplus);
        most = surplus > most ? surplus : most;
      }
      for (int outcome = 0; outcome < prices.length; outcome++) {
        regret.set(type, outcome, most - regret.get(type, outcome));
      }
    }
    return regret;
  }

  /** The chance of each outcome when every type takes its best outcome of lowest rank. */
  double[] sales(int[] rank) {
    double[] sales = certain.clone();
    for (int type = 0; type < undecided; type++) {
      int choice = best[type][0];
      for (int outcome : best[type]) {
        choice = rank[outcome] < rank[choice] ? outcome : choice;
      }
      sales[choice] += chance[type];
    }
    return sales;
  }
}
