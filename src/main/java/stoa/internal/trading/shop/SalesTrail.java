package stoa.internal.trading.shop;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Learner} may know of a shop since its plan came into force. The ledger keeps it,
 * because a log is read before its mechanism is built. Holds leave no trace until they are sales.
 */
final class SalesTrail {
  /** With the evidence that is kept for a sale. */
  private static final int ENTRY_BYTES = 600;

  private static final int SHELF_BYTES = 48;

  /**
   * One item as it would stand if every hold ended.
   *
   * @param price what is posted in place of the mechanism's price, if anything
   */
  record Shelf(int item, int units, @Nullable Double price) {}

  /**
   * Something that happened at a step, and the items that it changed.
   *
   * @param undone a sale as it was, if it was cancelled or changed
   * @param sold a sale as it is now
   */
  record Entry(
      int step,
      @Nullable LocalDate today,
      @Nullable Order undone,
      @Nullable Order sold,
      List<Shelf> shelves) {}

  private final ShopLedger ledger;
  private final boolean kept;
  final Learned earlier;
  final List<Entry> entries = new ArrayList<>();
  private long bytes;

  /** Starts as a plan comes into force. It stays empty unless that plan's mechanism learns. */
  SalesTrail(ShopLedger ledger, Learned earlier) {
    this.ledger = ledger;
    this.earlier = earlier;
    kept = ledger.plan().terms().mechanism().algorithm().learns();
    addItems(ledger.catalog().itemIds());
  }

  /** Notes the date, and these items' stock and overrides. */
  void addItems(Collection<String> ids) {
    add(null, null, ids);
  }

  /** Notes what became of an order, if it was or is a sale. */
  void addOrder(@Nullable Order before, Order after) {
    Order undone = before != null && before.status() == Order.Status.SOLD ? before : null;
    Order sold = after.status() == Order.Status.SOLD ? after : null;
    if (kept && (undone != null || sold != null)) {
      var ids = new HashSet<>(after.items());
      ids.addAll(undone == null ? List.of() : undone.items());
      add(undone, sold, ids);
    }
  }

  private void add(@Nullable Order undone, @Nullable Order sold, Collection<String> ids) {
    if (kept) {
      List<Shelf> shelves =
          ids.stream()
              .mapToInt(ledger.catalog()::find)
              .filter(item -> item >= 0)
              .mapToObj(this::shelf)
              .toList();
      entries.add(new Entry(ledger.step(), ledger.today(), undone, sold, shelves));
      bytes += ENTRY_BYTES + (long) SHELF_BYTES * shelves.size();
    }
  }

  private Shelf shelf(int item) {
    ItemState state = ledger.inventory().at(item);
    return new Shelf(
        item,
        Math.min(state.unsold(), ledger.plan().supply(item)),
        state.override != null ? state.override : state.kept);
  }

  long bytes() {
    return bytes;
  }
}
