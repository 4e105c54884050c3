package stoa.internal.engine.mechanism;

import java.util.Arrays;
import stoa.internal.engine.plan.Edges;

/**
 * How items of uncertain, independent stock compete for one buyer type.
 *
 * <p>A <em>bid</em> is an item at one stock level, with the surplus that the type would have from
 * it. One sort of the bids gives the distribution of the best surplus; dividing an item's own
 * factor out of it gives that of its best rival, so all items together cost no more than the sort.
 */
final class ItemCompetition {
  /** Every item is given at least this chance of being absent, so that its factor divides out. */
  private static final double ABSENT = 1e-7;

  private static final int INDEX_BITS = 26;
  private static final long INDEX_MASK = (1L << INDEX_BITS) - 1;

  private final Edges edges;
  private final ItemForecast[] forecasts;

  // By bid.
  private final long[] order;
  private final int[] item;
  private final int[] units;
  private final double[] surplus;
  private final double[] noneAbove;
  private final double[] ownNoneAbove;

  // By item.
  private final double[] own;
  private final double[] earned;

  private double absent;

  ItemCompetition(Edges edges, ItemForecast[] forecasts) {
    this.edges = edges;
    this.forecasts = forecasts;
    int most = Arrays.stream(forecasts).mapToInt(forecast -> forecast.levels).sum();
    order = new long[most];
    item = new int[most];
    units = new int[most];
    surplus = new double[most];
    noneAbove = new double[most];
    ownNoneAbove = new double[most];
    own = new double[forecasts.length];
    earned = new double[forecasts.length];
  }

  /** Tells each item how likely it is to sell to this type, and returns the welfare from that. */
  double sell(int type) {
    absent = ABSENT;
    int bids = rank(type, 1e-12);
    double welfare = 0;
    for (int bid = 0; bid < bids; bid++) {
      ItemForecast forecast = forecasts[item[bid]];
      double chance = edges.probability(type) * noneAbove[bid] / ownNoneAbove[bid];
      forecast.sell(units[bid], chance);
      welfare += chance * forecast.chance(units[bid]) * (surplus[bid] + forecast.price(units[bid]));
    }
    return welfare;
  }

  /**
   * Tells each item by how much it expects to beat this type's best alternative.
   *
   * @param leastAbsence the least chance that a rival is gone, which gives a worth to an item that
   *     only stands in for others
   */
  void appraise(int type, double leastAbsence) {
    absent = Math.max(ABSENT, leastAbsence);
    int bids = rank(type, Double.NEGATIVE_INFINITY);
    for (int edge = edges.firstEdge(type); edge < edges.endEdge(type); edge++) {
      own[edges.item(edge)] = 0;
      earned[edges.item(edge)] = 0;
    }
    // The expected lead at surplus s is the integral up to s of the chance that no rival is above.
    double level = 0;
    double area = 0;
    for (int place = 0; place < bids; place++) {
      int bid = bidAt(place);
      ItemForecast forecast = forecasts[item[bid]];
      double ownBelow = below(bid);
      area += (surplus[bid] - level) * noneAbove[bid] * ownBelow / ownNoneAbove[bid];
      level = surplus[bid];
      earned[item[bid]] += (area - own[item[bid]]) / ownBelow;
      own[item[bid]] = area;
      forecast.earn(units[bid], edges.probability(type) * earned[item[bid]]);
    }
  }

  /**
   * Collects and sorts the bids more likely than {@code least}, and finds who stands above each.
   */
  private int rank(int type, double least) {
    int bids = 0;
    // Last item first, so that among equal surpluses the first listed sorts highest.
    for (int edge = edges.endEdge(type) - 1; edge >= edges.firstEdge(type); edge--) {
      ItemForecast forecast = forecasts[edges.item(edge)];
      own[edges.item(edge)] = 1;
      for (int left = 1; left <= forecast.levels; left++) {
        surplus[bids] = edges.gain(edge) - forecast.price(left);
        if (surplus[bids] > 0 && forecast.chance(left) > least) {
          item[bids] = edges.item(edge);
          units[bids] = left;
          order[bids] = (Double.doubleToRawLongBits(surplus[bids]) & ~INDEX_MASK) | bids;
          bids++;
        }
      }
    }
    Arrays.sort(order, 0, bids);
    double none = 1;
    for (int place = bids - 1; place >= 0; place--) {
      int bid = bidAt(place);
      noneAbove[bid] = none;
      ownNoneAbove[bid] = own[item[bid]];
      own[item[bid]] = below(bid);
      // Denormal numbers are slow, and this one is only ever multiplied.
      none = none < 1e-200 ? 0 : none * own[item[bid]] / ownNoneAbove[bid];
    }
    return bids;
  }

  /** The chance that a bid's own item offers less than it. */
  private double below(int bid) {
    return Math.max(absent, ownNoneAbove[bid] - forecasts[item[bid]].chance(units[bid]));
  }

  private int bidAt(int place) {
    return (int) (order[place] & INDEX_MASK);
  }
}
