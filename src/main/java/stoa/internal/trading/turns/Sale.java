package stoa.internal.trading.turns;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Bundle;

/**
 * A unit of each of some items, sold together. {@code value} is what they were worth to the buyer,
 * if dealt or reported.
 */
public record Sale(
    int step, String buyer, List<Integer> items, double price, @Nullable Double value) {
  public Bundle bundle() {
    return Bundle.of(items.stream().mapToInt(Integer::intValue).toArray());
  }
}
