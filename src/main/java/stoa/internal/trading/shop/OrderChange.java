package stoa.internal.trading.shop;

import java.util.List;
import stoa.internal.market.BadInput;

/**
 * What an order is to have from now on, at a total of at most {@code limit}.
 *
 * @param id the caller's own name for the change, by which it is safe to repeat
 */
public record OrderChange(String id, List<String> items, double limit) {
  public OrderChange {
    items = List.copyOf(items);
    BadInput.unless(!id.isEmpty(), "a change needs an id");
    OrderRequest.check(items, limit);
  }

  boolean repeats(OrderChange other) {
    return limit == other.limit && OrderRequest.sameUnits(items, other.items);
  }
}
