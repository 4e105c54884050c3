package stoa.internal.engine.choice;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stoa.internal.market.AllowedPrices;
import stoa.internal.market.PriceList;

/**
 * The highest allowed prices at which types take the items given to them.
 *
 * <p>Each choice caps one price by a rising function of the others, so the prices that support some
 * choices have a greatest member, and lowering prices until no cap is broken finds it. That is
 * Bellman and Ford's method, and it takes at most a round for each item and each rung of a ladder.
 */
public final class ChoicePrices {
  private ChoicePrices() {}

  /**
   * Lowers prices until the first {@code types} types make their choices.
   *
   * @return whether any prices at or below those given will do
   */
  static boolean lower(StepOptions options, int[] choices, int types, double[] prices) {
    long rungs = Arrays.stream(options.allowed).mapToLong(AllowedPrices::rungs).sum();
    for (long round = 0; round < (options.width() + 2) * (rungs + 2); round++) {
      boolean settled = true;
      for (int type = 0; type < types; type++) {
        if (options.choose(type, prices) != choices[type]) {
          if (choices[type] == StepOptions.NONE || !tempt(options, choices[type], prices)) {
            return false;
          }
          settled = false;
        }
      }
      if (settled) {
        return true;
      }
    }
    return false;
  }

  private static boolean tempt(StepOptions options, int option, double[] prices) {
    int slot = options.slots[option][0];
    prices[slot] = PriceList.NOT_OFFERED;
    int rival = options.choose(options.type[option], prices);
    prices[slot] =
        options.highestPrice(
            option,
            slot,
            0,
            rival,
            rival == StepOptions.NONE ? 0 : options.value[rival] - options.total(rival, prices));
    return prices[slot] != AllowedPrices.NONE;
  }

  /** Allowed prices near some others, at which every type chooses alike if any will do that. */
  public static PriceList allowedLike(StepOptions options, PriceList free) {
    double[] prices = new double[options.width()];
    Arrays.setAll(prices, slot -> free.price(options.item(slot)));
    int[] choices =
        IntStream.range(0, options.types()).map(type -> options.choose(type, prices)).toArray();
    double[] raised = new double[prices.length];
    Arrays.setAll(raised, slot -> options.allowed[slot].atLeast(prices[slot]));
    double[] offSale = new double[prices.length];
    Arrays.fill(offSale, PriceList.NOT_OFFERED);
    for (double[] start : List.of(raised, offSale)) {
      if (lower(options, choices, choices.length, start)) {
        return options.list(start);
      }
    }
    Arrays.setAll(
        prices,
        slot ->
            prices[slot] == PriceList.NOT_OFFERED
                ? prices[slot]
                : options.allowed[slot].near(prices[slot]));
    return options.list(prices);
  }
}
