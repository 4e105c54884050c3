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

  static Lottery price(List<Item> items, BuyerType type, Margins margins, Amounts quotas) {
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
      lists[at] = bargain(items, type, margins, item);
      rest -= weights[at];
    }
    weights[count] = rest;
    lists[count] = Amounts.of(offered, dear, count).asPrices();
    int size = rest > 1e-14 ? count + 1 : count;
    return new Lottery(Arrays.copyOf(weights, size), Arrays.copyOf(lists, size));
  }

  /** A list with one item, at a price that the type is sure to take. */
  public static PriceList bargain(List<Item> items, BuyerType type, Margins margins, int item) {
    double value = type.values().get(item, 0);
    double floor = items.get(item).floor();
    // Above a high floor, a quarter of the gain is a thin margin on the value.
    double share =
        margins == Margins.WIDE ? Math.max(0.25, 0.75 - 0.25 * floor / (value - floor)) : 0.75;
    return Amounts.of(item, near(items.get(item), value, share)).asPrices();
  }

  /** The floor plus a share of the gain, in the fewest decimals that keep half of each margin. */
  private static double near(Item item, double value, double share) {
    double price = item.floor() + share * (value - item.floor());
    if (price == value) {
      return share < 1 ? Math.nextDown(value) : Math.nextUp(value);
    }
    double margin = Math.min(Math.abs(value - price), price - item.floor());
    int decimals = 2;
    while (Math.abs(Money.round(price, decimals) - price) > margin / 2) {
      decimals++;
    }
    return Money.round(price, decimals);
  }
}
