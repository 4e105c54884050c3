package stoa.internal.engine.lottery;

import java.util.Arrays;

/**
 * Prices at which every type is content with what the assignment gives it.
 *
 * <p>They obey difference constraints, so shortest paths (Floyd and Warshall) give the corners of
 * the set of optimal duals. The mean of the corners has the fewest ties and bears values a little
 * off the prior. Time is cubic in the number of items.
 */
final class SupportingPrices {
  private SupportingPrices() {}

  /** Scaled prices above the reserve, by outcome. */
  static double[] of(StepMarket market, Assignment assignment, double reserve) {
    double[][] most = constraints(market, assignment, reserve);
    int outcomes = most.length;
    for (int via = 0; via < outcomes; via++) {
      for (double[] from : most) {
        for (int to = 0; to < outcomes && from[via] < Double.POSITIVE_INFINITY; to++) {
          from[to] = Math.min(from[to], from[via] + most[via][to]);
        }
      }
    }
    double[] prices = new double[outcomes];
    for (int outcome = 0; outcome < market.pass; outcome++) {
      for (int corner = 0; corner < outcomes; corner++) {
        prices[outcome] += most[outcome][corner] - most[market.pass][corner];
      }
      prices[outcome] /= outcomes;
    }
    return prices;
  }

  /** How much dearer one outcome may be than another. */
  private static double[][] constraints(StepMarket market, Assignment assignment, double reserve) {
    int pass = market.pass;
    double[][] most = new double[pass + 1][pass + 1];
    for (int outcome = 0; outcome < pass; outcome++) {
      Arrays.fill(most[outcome], Double.POSITIVE_INFINITY);
      most[outcome][outcome] = 0;
      if (assignment.sales[outcome] < market.quota[outcome]) {
        most[outcome][pass] = 0;
      }
    }
    for (int type = 0; type < market.types; type++) {
      for (int given = 0; given <= pass; given++) {
        for (int other = 0; other <= pass && assignment.share[type][given] > 0; other++) {
          if (market.open(type, other, reserve)) {
            double lead = market.net(type, given, reserve) - market.net(type, other, reserve);
            most[given][other] = Math.min(most[given][other], lead);
          }
        }
      }
    }
    return most;
  }
}
