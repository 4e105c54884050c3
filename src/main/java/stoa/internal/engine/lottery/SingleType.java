package stoa.internal.engine.lottery;

import java.util.Arrays;
import java.util.List;
import stoa.internal.market.Amounts;
import stoa.internal.market.BuyerType;
import stoa.internal.market.Item;
import stoa.internal.market.Lottery;
import stoa.internal.market.Money;
import stoa.internal.market.PriceList;

/**
 * Prices for a step with one type, which needs no LP: offer one item alone, below its value, or
 * else put every item above its value. Time is linear in the items with a quota.
 */
public final class SingleType {
  private SingleType() {}

  static Lottery price(List<Item> items, BuyerType type, Amounts quotas) {
    int count = quotas.size();
    double[] weights = new double[count + 1];
    PriceList[] lists = new PriceList[count + 1];
    int[] offered = new int[count];
    double[] dear = new double[count];
    double rest = 1;
    for (int at = 0; at < count; at++) {
      int item = quotas.item(at);
      offered[at] = item;
      dear[at] = near(items.get(item), type.values().get(item, 0), 1.25);
      weights[at] = quotas.amount(at) / type.probability();
      lists[at] = bargain(items, type, item);
      rest -= weights[at];
    }
    weights[count] = rest;
    lists[count] = Amounts.of(offered, dear, count).asPrices();
    int size = rest > 1e-14 ? count + 1 : count;
    return new Lottery(Arrays.copyOf(weights, size), Arrays.copyOf(lists, size));
  }

  /** A list with one item, at a price that the type is sure to take. */
  public static PriceList bargain(List<Item> items, BuyerType type, int item) {
    return Amounts.of(item, near(items.get(item), type.values().get(item, 0), 0.75)).asPrices();
  }

  /** The floor plus a share of the gain, in the fewest decimals that keep half the margin. */
  private static double near(Item item, double value, double share) {
    double price = item.floor() + share * (value - item.floor());
    if (price == value) {
      return share < 1 ? Math.nextDown(value) : Math.nextUp(value);
    }
    int decimals = 2;
    while (Math.abs(Money.round(price, decimals) - price) > Math.abs(value - price) / 2) {
      decimals++;
    }
    return Money.round(price, decimals);
  }
}
