package stoa.internal.engine.lottery;

/**
 * Moves one list's prices well inside the range in which every type chooses as before. The sales
 * are the same under the right odds, and so is the proof.
 *
 * <p>The choices are difference constraints on the prices, so the highest and the lowest prices
 * that keep them come from shortest paths. The list's own margins are the lengths, and none is
 * negative, so Dijkstra's algorithm finds them in time types × k + k².
 */
final class WidePrices {
  /** An item that no type takes costs at most this many times its greatest value. */
  private static final double DEAREST = 1.5;

  /** The range ends at this share of the highest price; lower prices would only give money away. */
  private static final double CHEAPEST = 0.6;

  /** A lost sale costs more welfare than a cheap one, so prices stand in the lower half. */
  private static final double WAY_DOWN = 0.7;

  /** Both ends of the range have ties, and some of the first list, which has none, parts them. */
  private static final double KEPT = 0.1;

  private WidePrices() {}

  /** Prices by outcome, given some at which each type strictly prefers its choice. */
  static double[] of(StepMarket market, int[] choices, double[] prices) {
    int outcomes = prices.length;
    var lead = new Matrix(outcomes, outcomes).filled(Double.POSITIVE_INFINITY);
    double[] rise = new double[outcomes];
    for (int type = 0; type < market.types; type++) {
      int choice = choices[type];
      double surplus = market.value.get(type, choice) - prices[choice];
      for (int other = 0; other < outcomes; other++) {
        double value = market.value.get(type, other);
        lead.lower(other, choice, surplus - (value - prices[other]));
        rise[other] = Math.max(rise[other], DEAREST * value - prices[other]);
      }
    }
    shorten(rise, lead);

    double[] fall = new double[outcomes];
    var leadAtHighest = new Matrix(outcomes, outcomes);
    for (int choice = 0; choice < outcomes; choice++) {
      double highest = prices[choice] + rise[choice];
      fall[choice] = highest - Math.max(market.floor[choice], CHEAPEST * highest);
      for (int other = 0; other < outcomes; other++) {
        leadAtHighest.set(choice, other, lead.get(other, choice) + rise[other] - rise[choice]);
      }
    }
    shorten(fall, leadAtHighest);

    double[] wide = new double[outcomes];
    for (int item = 0; item < market.pass; item++) {
      double moved = (1 - KEPT) * (rise[item] - WAY_DOWN * fall[item]);
      wide[item] = Math.max(market.floor[item], prices[item] + moved);
    }
    return wide;
  }

  /** Lowers each distance until none is more than another and the length from that one to it. */
  private static void shorten(double[] distance, Matrix length) {
    boolean[] settled = new boolean[distance.length];
    for (int round = 0; round < distance.length; round++) {
      int from = -1;
      for (int at = 0; at < distance.length; at++) {
        from = !settled[at] && (from < 0 || distance[at] < distance[from]) ? at : from;
      }
      settled[from] = true;
      for (int to = 0; to < distance.length; to++) {
        if (!settled[to] && distance[from] + length.get(from, to) < distance[to]) {
          distance[to] = distance[from] + length.get(from, to);
        }
      }
    }
  }
}
