package stoa;

import java.util.Map;

/**
 * Your own way to set prices, to put in a {@link Simulation}. It never sees the buyer, so it is
 * truthful. Several threads call it at once, in no order, so it should keep no state.
 */
@FunctionalInterface
public interface Mechanism {
  /**
   * The prices to post. An item that is left out or sold out is not on sale.
   *
   * @param step from 1
   * @param stock the units left of every item, in the order listed
   * @return prices that are at least the items' floors
   */
  Map<String, Double> prices(int step, Map<String, Integer> stock);
}
