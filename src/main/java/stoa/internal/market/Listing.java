package stoa.internal.market;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The items that a buyer may be offered at each step. A small market lists all of them, as a buyer
 * may want what the odds ruled out; a large one lists those that the step's types value, so that an
 * offer's cost does not grow with the market. A market with bundles lists all, since one missing
 * item would lose a whole sale.
 */
public final class Listing {
  private static final int SMALL = 256;

  private final Scenario scenario;
  private final boolean all;
  private final AtomicReferenceArray<int @Nullable []> byPeriod;

  Listing(Scenario scenario) {
    this.scenario = scenario;
    all = scenario.items().size() <= SMALL || scenario.hasBundles();
    byPeriod = new AtomicReferenceArray<>(all ? 0 : scenario.buyers().size());
  }

  public int[] at(int step) {
    return all ? IntStream.range(0, scenario.items().size()).toArray() : wanted(step).clone();
  }

  /** A list without the items that are not listed at a step. */
  public PriceList restrict(int step, PriceList prices) {
    if (all) {
      return prices;
    }
    int[] listed = wanted(step);
    return item -> {
      double price = prices.price(item);
      return price == PriceList.NOT_OFFERED || Arrays.binarySearch(listed, item) >= 0
          ? price
          : PriceList.NOT_OFFERED;
    };
  }

  private int[] wanted(int step) {
    int[] wanted = byPeriod.get(scenario.entryAt(step));
    if (wanted == null) {
      wanted = scenario.buyerAt(step).wanted();
      byPeriod.set(scenario.entryAt(step), wanted);
    }
    return wanted;
  }
}
