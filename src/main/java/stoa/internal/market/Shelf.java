package stoa.internal.market;

import java.util.Arrays;

/**
 * The items that a real buyer may be offered. A small market shows all of them, as a buyer may want
 * what the odds ruled out; a large one shows those that the step's types value, so that an offer's
 * cost does not grow with the market.
 */
public final class Shelf {
  private static final int SMALL = 256;

  private Shelf() {}

  public static int[] at(Scenario scenario, int step) {
    int count = scenario.items().size();
    if (count > SMALL) {
      return scenario.buyerAt(step).wanted();
    }
    int[] all = new int[count];
    Arrays.setAll(all, item -> item);
    return all;
  }
}
