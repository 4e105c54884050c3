package stoa.internal.market;

/**
 * The prices that one buyer faces. A list may work them out on demand, so that a simulated buyer
 * costs only the items it wants; such a list holds only until the stock changes.
 */
@FunctionalInterface
public interface PriceList {
  double NOT_OFFERED = Double.POSITIVE_INFINITY;

  /** The choice of a buyer who takes nothing. */
  int PASS = -1;

  PriceList EMPTY = item -> NOT_OFFERED;

  double price(int item);

  /** The item of highest surplus, the first listed among equals, or {@link #PASS}. */
  default int choose(Amounts values, TieRule ties) {
    int best = PASS;
    double most = 0;
    for (int at = 0; at < values.size(); at++) {
      double surplus = values.amount(at) - price(values.item(at));
      if (surplus > most || (best == PASS && ties.accepts(surplus) && values.amount(at) > 0)) {
        most = surplus;
        best = values.item(at);
      }
    }
    return best;
  }

  /** The choice of a buyer who needs a surplus above 0. */
  default int choose(Amounts values) {
    return choose(values, TieRule.PASS);
  }

  /** The sum of these items' prices, added in decimal, or {@link #NOT_OFFERED}. */
  default double total(Bundle items) {
    double total = 0;
    for (int at = 0; at < items.size(); at++) {
      total = Money.add(total, price(items.item(at)));
    }
    return total;
  }

  /** The prices of those candidates that are on sale, written out. */
  default Amounts over(int[] candidates) {
    int[] items = new int[candidates.length];
    double[] prices = new double[candidates.length];
    int count = 0;
    for (int item : candidates) {
      prices[count] = price(item);
      if (prices[count] != NOT_OFFERED) {
        items[count++] = item;
      }
    }
    return Amounts.of(items, prices, count);
  }
}
