package stoa.internal.trading.shop;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BadInput;
import stoa.internal.market.Limits;
import stoa.internal.trading.turns.Rules;

/**
 * What a buyer asks for: all of the items or none, at a total of at most {@code limit}. An item
 * stands once for each unit.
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
    check(items, limit);
    BadInput.unlessWithin("holdMs", holdMs, 0, Rules.LONGEST_MS);
  }

  /** Whether another asks for the same, in whatever order it lists the items. */
  boolean repeats(OrderRequest other) {
    return limit == other.limit
        && holdMs == other.holdMs
        && Objects.equals(buyer, other.buyer)
        && sameUnits(items, other.items);
  }

  static boolean sameUnits(List<String> some, List<String> others) {
    return some.stream().sorted().toList().equals(others.stream().sorted().toList());
  }

  static void check(List<String> items, double limit) {
    BadInput.unless(!items.isEmpty(), "an order's items cannot be empty");
    BadInput.unless(
        limit >= 0 && Double.isFinite(limit), "an order's limit must be a number, 0 or more");
    checkRepeats(items);
  }

  /** Each further unit of an item is priced afresh, so their number has a limit. */
  static void checkRepeats(List<String> items) {
    BadInput.unless(
        items.size() <= Limits.BUNDLE || Set.copyOf(items).size() == items.size(),
        "an order that repeats an item has at most " + Limits.BUNDLE + " units");
  }
}
