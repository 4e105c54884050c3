package stoa.internal.engine.lottery;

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
  static double[] of(Assignment assignment) {
    StepMarket market = assignment.market;
    Matrix most = constraints(assignment);
    int outcomes = market.pass + 1;
    for (int via = 0; via < outcomes; via++) {
      for (int from = 0; from < outcomes; from++) {
        for (int to = 0; to < outcomes && most.get(from, via) < Double.POSITIVE_INFINITY; to++) {
          most.lower(from, to, most.get(from, via) + most.get(via, to));
        }
      }
    }
    double[] prices = new double[outcomes];
    for (int outcome = 0; outcome < market.pass; outcome++) {
      for (int corner = 0; corner < outcomes; corner++) {
        prices[outcome] += most.get(outcome, corner) - most.get(market.pass, corner);
      }
      prices[outcome] /= outcomes;
    }
    return prices;
  }

  /** How much dearer one outcome may be than another. */
  private static Matrix constraints(Assignment assignment) {
    StepMarket market = assignment.market;
    double reserve = assignment.reserve;
    int pass = market.pass;
    var most = new Matrix(pass + 1, pass + 1).filled(Double.POSITIVE_INFINITY);
    for (int outcome = 0; outcome <= pass; outcome++) {
      most.set(outcome, outcome, 0);
      most.set(pass, outcome, 0);
      if (outcome < pass && assignment.hasSpare(outcome)) {
        most.set(outcome, pass, 0);
      }
    }
    for (int type = 0; type < market.types; type++) {
      for (int given = 0; given <= pass; given++) {
        for (int other = 0; other <= pass && assignment.share.get(type, given) > 0; other++) {
          if (market.open(type, other, reserve)) {
            double lead = market.net(type, given, reserve) - market.net(type, other, reserve);
            most.lower(given, other, lead);
          }
        }
      }
    }
    return most;
  }
}
