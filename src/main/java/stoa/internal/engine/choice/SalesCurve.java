package stoa.internal.engine.choice;

import java.util.Arrays;
import stoa.internal.market.AllowedPrices;
import stoa.internal.market.PriceList;
import stoa.internal.market.TieRule;

/**
 * What one item's price does at one step, given the other items' prices.
 *
 * <p>Each type that wants the item is a <em>request</em>: it takes the item up to some price, and
 * then brings its reward less what its next best option would have brought. Sorting the requests
 * gives a <em>point</em> for each price worth trying, from the dearest down, with the chance of a
 * sale and the expected gain. Point 0 sells to nobody. If a unit is worth D, the best point has the
 * most gain − chance · D, so it lies on the upper hull: the efficient sets of Talluri and van Ryzin
 * (2004). A curve costs one sort, and is not for several threads.
 */
public final class SalesCurve {
  private static final long INDEX_MASK = (1L << 26) - 1;

  private final StepOptions options;
  private final int slot;

  // By request.
  private long[] order = new long[16];
  private double[] limit = new double[16];
  private double[] weight = new double[16];
  private double[] bonus = new double[16];
  private int requests;

  // By point.
  private double[] price = {};
  private double[] chance = {};
  private double[] gain = {};
  private int points;

  private int[] hull = {};
  private double[] slope = {};
  private int corners;

  public SalesCurve(StepOptions options, int slot) {
    this.options = options;
    this.slot = slot;
  }

  /** Adds the requests at these prices and worths of the other items, which have this chance. */
  public SalesCurve add(double[] prices, double[] worths, double share) {
    for (int type : options.wanting[slot]) {
      int own = StepOptions.NONE;
      double ownOthers = 0;
      int rival = StepOptions.NONE;
      double rivalSurplus = 0;
      for (int option = options.firstOption[type];
          option < options.firstOption[type + 1];
          option++) {
        double others = 0;
        boolean holds = false;
        for (int part : options.slots[option]) {
          holds |= part == slot;
          others += part == slot ? 0 : prices[part];
        }
        double surplus = options.value[option] - others;
        if (holds
            && surplus >= 0
            && (own == StepOptions.NONE || surplus > options.value[own] - ownOthers)) {
          own = option;
          ownOthers = others;
        } else if (!holds
            && (rival == StepOptions.NONE
                ? options.ties.accepts(surplus)
                : surplus > rivalSurplus)) {
          rival = option;
          rivalSurplus = surplus;
        }
      }
      if (own != StepOptions.NONE) {
        double rest = options.revenue ? ownOthers : options.value[own];
        for (int part : options.slots[own]) {
          rest -= (options.revenue ? 0 : options.floor[part]) + (part == slot ? 0 : worths[part]);
        }
        request(
            options.highestPrice(own, slot, ownOthers, rival, rivalSurplus),
            share * options.probability[type],
            rival == StepOptions.NONE ? rest : rest - options.net(rival, prices, worths));
      }
    }
    return this;
  }

  /** Adds the requests as if nothing else were on sale, and a bundle's items shared its value. */
  public SalesCurve addAlone() {
    for (int type : options.wanting[slot]) {
      double most = 0;
      for (int option = options.firstOption[type];
          option < options.firstOption[type + 1];
          option++) {
        if (Arrays.binarySearch(options.slots[option], slot) >= 0) {
          most = Math.max(most, options.value[option] / options.slots[option].length);
        }
      }
      AllowedPrices allowed = options.allowed[slot];
      request(
          options.ties == TieRule.BUY ? allowed.atMost(most) : allowed.below(most),
          options.probability[type],
          options.revenue ? 0 : most - options.floor[slot]);
    }
    return this;
  }

  private void request(double highest, double probability, double brings) {
    if (highest == AllowedPrices.NONE) {
      return;
    }
    if (requests == order.length) {
      order = Arrays.copyOf(order, 2 * requests);
      limit = Arrays.copyOf(limit, 2 * requests);
      weight = Arrays.copyOf(weight, 2 * requests);
      bonus = Arrays.copyOf(bonus, 2 * requests);
    }
    order[requests] = (Double.doubleToRawLongBits(highest) & ~INDEX_MASK) | requests;
    limit[requests] = highest;
    weight[requests] = probability;
    bonus[requests++] = brings;
  }

  /** Turns the requests into points. Nothing can be added afterwards. */
  public SalesCurve finish() {
    sortRequests();
    price = new double[requests + 1];
    chance = new double[requests + 1];
    gain = new double[requests + 1];
    price[0] = PriceList.NOT_OFFERED;
    points = 1;
    double sold = 0;
    double brought = 0;
    for (int place = requests - 1; place >= 0; place--) {
      int request = (int) (order[place] & INDEX_MASK);
      sold += weight[request];
      brought += weight[request] * bonus[request];
      points += limit[request] < price[points - 1] ? 1 : 0;
      price[points - 1] = limit[request];
      chance[points - 1] = sold;
      gain[points - 1] = brought + (options.revenue ? sold * limit[request] : 0);
    }
    hull = new int[points];
    slope = new double[points];
    corners = 1;
    for (int point = 1; point < points; point++) {
      while (corners > 1 && rise(hull[corners - 1], point) >= slope[corners - 1]) {
        corners--;
      }
      slope[corners] = rise(hull[corners - 1], point);
      hull[corners++] = point;
    }
    return this;
  }

  /** The keys hold only the leading digits, so an insertion sort settles the rest. */
  private void sortRequests() {
    Arrays.sort(order, 0, requests);
    for (int place = 1; place < requests; place++) {
      long key = order[place];
      int to = place;
      for (;
          to > 0 && limit[(int) (order[to - 1] & INDEX_MASK)] > limit[(int) (key & INDEX_MASK)];
          to--) {
        order[to] = order[to - 1];
      }
      order[to] = key;
    }
  }

  private double rise(int from, int to) {
    return (gain[to] - gain[from]) / Math.max(Double.MIN_NORMAL, chance[to] - chance[from]);
  }

  public int points() {
    return points;
  }

  /** The highest price that sells to a point's requests. */
  public double price(int point) {
    return price[point];
  }

  public double chance(int point) {
    return chance[point];
  }

  public double gain(int point) {
    return gain[point];
  }

  /** The point whose requests buy at a price. */
  public int pointAt(double posted) {
    int low = 0;
    for (int high = points - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (price[middle] >= posted) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** The best point if a unit has this worth. */
  public int best(double worth) {
    int low = 0;
    for (int high = corners - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (slope[middle] > worth) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return hull[low];
  }

  /**
   * The price to post for a point. Where the types leave a choice it is the one nearest the unit's
   * worth, which serves best a buyer whom the odds did not foresee.
   */
  public double post(int point, double worth) {
    AllowedPrices allowed = options.allowed[slot];
    if (options.revenue && point > 0) {
      return price[point];
    }
    double cost = options.revenue ? worth : options.floor[slot] + worth;
    double natural =
        point == 0 ? allowed.atLeast(cost) : Math.min(price[point], allowed.near(cost));
    return point + 1 < points && natural <= price[point + 1]
        ? allowed.above(price[point + 1])
        : natural;
  }

  public double bestPrice(double worth) {
    return post(best(worth), worth);
  }

  /** The worth from which it is best to sell to nobody. */
  public double mostWorth() {
    return corners > 1 ? slope[1] : 0;
  }
}
