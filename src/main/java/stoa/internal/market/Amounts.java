package stoa.internal.market;

import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Money by item, for some of a market's items: a buyer's values, or a list's prices. */
public final class Amounts {
  public static final Amounts NONE = new Amounts(new int[0], new double[0]);

  private final int[] items;
  private final double[] amounts;

  private Amounts(int[] items, double[] amounts) {
    this.items = items;
    this.amounts = amounts;
  }

  /** Copies the first {@code count} pairs, whose items must differ. */
  public static Amounts of(int[] items, double[] amounts, int count) {
    int rising = 1;
    while (rising < count && items[rising - 1] < items[rising]) {
      rising++;
    }
    if (rising >= count) {
      return new Amounts(Arrays.copyOf(items, count), Arrays.copyOf(amounts, count));
    }
    long[] order = new long[count];
    for (int at = 0; at < count; at++) {
      order[at] = (long) items[at] << 32 | at;
    }
    Arrays.sort(order);
    var sorted = new Amounts(new int[count], new double[count]);
    for (int at = 0; at < count; at++) {
      sorted.items[at] = (int) (order[at] >> 32);
      sorted.amounts[at] = amounts[(int) order[at]];
    }
    return sorted;
  }

  public static Amounts of(Map<Integer, Double> byItem) {
    int[] items = byItem.keySet().stream().mapToInt(Integer::intValue).toArray();
    return of(
        items, byItem.values().stream().mapToDouble(Double::doubleValue).toArray(), items.length);
  }

  public static Amounts of(int item, double amount) {
    return new Amounts(new int[] {item}, new double[] {amount});
  }

  public int size() {
    return items.length;
  }

  /** The item at a position; positions follow the order in which the scenario lists items. */
  public int item(int position) {
    return items[position];
  }

  public double amount(int position) {
    return amounts[position];
  }

  public double get(int item, double otherwise) {
    int position = Arrays.binarySearch(items, item);
    return position < 0 ? otherwise : amounts[position];
  }

  public Amounts times(double factor) {
    return new Amounts(items, Arrays.stream(amounts).map(amount -> amount * factor).toArray());
  }

  /** These amounts as prices, with no other item on sale. */
  public PriceList asPrices() {
    return item -> get(item, PriceList.NOT_OFFERED);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Amounts that
        && Arrays.equals(items, that.items)
        && Arrays.equals(amounts, that.amounts);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(items) + Arrays.hashCode(amounts);
  }

  @Override
  public String toString() {
    return Arrays.toString(items) + "=" + Arrays.toString(amounts);
  }
}
