package stoa.internal.trading.shop;

import org.jspecify.annotations.Nullable;

/** What a shop knows of one item. Only its ledger changes it. */
public final class ItemState {
  /** All of it, for a checkpoint. */
  public record Saved(
      String id,
      int free,
      int held,
      int sold,
      @Nullable Double override,
      @Nullable Double kept,
      Sales expected) {}

  final String id;

  /** Below 0 if a new plan's stock is less than the shop has sold since. */
  int free;

  int held;
  int sold;

  /** The operator's price, which is {@link PriceList#NOT_OFFERED} for an item that is closed. */
  @Nullable Double override;

  /** Its last price, while the plan has no buyer for it. */
  @Nullable Double kept;

  /** What the plans before the present one expected to sell. */
  Sales expected = Sales.NONE;

  /** Rises whenever its units or its override change. */
  long version;

  ItemState(String id) {
    this.id = id;
  }

  ItemState(Saved saved) {
    this(saved.id());
    free = saved.free();
    held = saved.held();
    sold = saved.sold();
    override = saved.override();
    kept = saved.kept();
    expected = saved.expected();
  }

  Saved save() {
    return new Saved(id, free, held, sold, override, kept, expected);
  }

  /** The units that are neither held nor sold. */
  public int stock() {
    return Math.max(0, free);
  }

  public int held() {
    return held;
  }

  /** The stock if every hold ended. */
  int unsold() {
    return Math.max(0, free + held);
  }
}
