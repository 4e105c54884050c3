package stoa.internal.market;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Distinct items that change hands together, a unit of each. One item alone is a bundle too. */
public final class Bundle {
  /** What a buyer who passes takes. */
  public static final Bundle NONE = new Bundle(new int[0]);

  private final int[] items;

  private Bundle(int[] items) {
    this.items = items;
  }

  /** One item, or {@link #NONE} for {@link PriceList#PASS}. */
  public static Bundle of(int item) {
    return item == PriceList.PASS ? NONE : new Bundle(new int[] {item});
  }

  public static Bundle of(int... items) {
    int[] sorted = IntStream.of(items).sorted().distinct().toArray();
    BadInput.unless(sorted.length == items.length, "an item is repeated");
    return new Bundle(sorted);
  }

  public int size() {
    return items.length;
  }

  /** The item at a position; positions follow the order in which the scenario lists items. */
  public int item(int position) {
    return items[position];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bundle that && Arrays.equals(items, that.items);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(items);
  }

  public IntStream stream() {
    return IntStream.of(items);
  }

  /** Whether every item of another is in this one. */
  public boolean holds(Bundle other) {
    return Arrays.equals(items, other.items)
        || other.stream().allMatch(item -> Arrays.binarySearch(items, item) >= 0);
  }
}
