package stoa.internal.engine.lottery;

import java.util.Arrays;

/** Each type's best outcomes at the supporting prices, and the room there is to part them. */
final class Ties {
  private static final double TIED = 1e-13;

  private final StepMarket market;
  private final int[][] best;

  /** A price step that settles ties by rank and is too small to change any other preference. */
  final double nudge;

  /**
   * Finds the ties.
   *
   * @param widen whether to count as tied the gaps that are too narrow to fit a nudge in
   */
  Ties(StepMarket market, double[] prices, double reserve, boolean widen) {
    this.market = market;
    int outcomes = market.pass + 1;
    double lowest = 1;
    for (int outcome = 0; outcome < market.pass; outcome++) {
      lowest = Math.min(lowest, prices[outcome] + reserve);
    }
    double[][] regret = new double[market.types][outcomes];
    for (int type = 0; type < market.types; type++) {
      double most = 0;
      for (int outcome = 0; outcome < outcomes; outcome++) {
        regret[type][outcome] = market.net(type, outcome, reserve) - prices[outcome];
        most = Math.max(most, regret[type][outcome]);
      }
      for (int outcome = 0; outcome < outcomes; outcome++) {
        regret[type][outcome] = most - regret[type][outcome];
      }
    }
    double tied = TIED;
    double gap = leastAbove(regret, tied);
    while (widen && gap < 4 * outcomes * tied && gap < lowest / (4 * outcomes)) {
      tied = gap;
      gap = leastAbove(regret, tied);
    }
    nudge = Math.min(gap, lowest) / (2 * outcomes);
    best = new int[market.types][];
    for (int type = 0; type < market.types; type++) {
      best[type] = atMost(regret[type], tied);
    }
  }

  /** The chance of each outcome when every type takes its best outcome of lowest rank. */
  double[] sales(int[] rank) {
    double[] sales = new double[rank.length];
    for (int type = 0; type < best.length; type++) {
      int choice = best[type][0];
      for (int outcome : best[type]) {
        choice = rank[outcome] < rank[choice] ? outcome : choice;
      }
      sales[choice] += market.probability[type];
    }
    return sales;
  }

  private static double leastAbove(double[][] regret, double limit) {
    double least = Double.POSITIVE_INFINITY;
    for (double[] ofType : regret) {
      for (double each : ofType) {
        least = each > limit && each < least ? each : least;
      }
    }
    return least;
  }

  private static int[] atMost(double[] regret, double limit) {
    int[] outcomes = new int[regret.length];
    int count = 0;
    for (int outcome = 0; outcome < regret.length; outcome++) {
      if (regret[outcome] <= limit) {
        outcomes[count++] = outcome;
      }
    }
    return Arrays.copyOf(outcomes, count);
  }
}
