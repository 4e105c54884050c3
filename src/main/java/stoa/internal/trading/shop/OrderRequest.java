package stoa.internal.trading.shop;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BadInput;
import stoa.internal.trading.turns.Rules;

/**
 * What a buyer asks for: all of the items or none, at a total of at most {@code limit}.
 *
 * @param id the caller's own name for the order, by which it is safe to repeat
 * @param holdMs how long the items wait for a confirmation; 0 to buy them at once
 */
public record OrderRequest(
    String id, List<String> items, double limit, @Nullable String buyer, long holdMs) {
  public OrderRequest {
    items = List.copyOf(items);
    // The two would vanish from the path of the order's routes.
    BadInput.unless(
        !id.isEmpty() && !id.equals(".") && !id.equals(".."),
        "an order's id cannot be empty, . or ..");
    BadInput.unless(!items.isEmpty(), "an order's items cannot be empty");
    BadInput.unless(
        limit >= 0 && Double.isFinite(limit), "an order's limit must be a number, 0 or more");
    BadInput.unlessWithin("holdMs", holdMs, 0, Rules.LONGEST_MS);
  }

  /** Whether another asks for the same, in whatever order it lists the items. */
  boolean repeats(OrderRequest other) {
    return limit == other.limit
        && holdMs == other.holdMs
        && Objects.equals(buyer, other.buyer)
        && items.size() == other.items.size()
        && Set.copyOf(items).equals(Set.copyOf(other.items));
  }
}
