package stoa.internal.market;

/** What a buyer would pay for some items together. */
public record BundleValue(Bundle items, double value) {
  public BundleValue {
    BadInput.unless(items.size() > 0, "a bundle needs at least one item");
  }
}
