package stoa.internal.lab.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sorts objects by a number, keeping ties in their order, as {@link List#sort} does. It merges
 * arrays of the numbers in O(n log n), where a comparator would miss the cache at every step.
 */
final class StableOrder {
  private StableOrder() {}

  /** Returns the objects in the order of their {@code keys}, which it sorts too. */
  static <T> List<T> sort(List<T> objects, double[] keys) {
    int[] order = new int[keys.length];
    Arrays.setAll(order, at -> at);
    if (!sort(
        keys,
        order,
        new double[keys.length / 2 + 1],
        new int[keys.length / 2 + 1],
        0,
        keys.length)) {
      return objects;
    }
    var sorted = new ArrayList<T>(order.length);
    for (int at : order) {
      sorted.add(objects.get(at));
    }
    return sorted;
  }

  /** Whether anything moved. */
  private static boolean sort(
      double[] keys, int[] order, double[] spareKeys, int[] spare, int from, int to) {
    if (isSorted(keys, from, to)) {
      return false;
    }
    int middle = (from + to) >>> 1;
    sort(keys, order, spareKeys, spare, from, middle);
    sort(keys, order, spareKeys, spare, middle, to);
    System.arraycopy(keys, from, spareKeys, 0, middle - from);
    System.arraycopy(order, from, spare, 0, middle - from);
    for (int left = 0, right = middle, at = from; at < right; at++) {
      if (right < to && Double.compare(keys[right], spareKeys[left]) < 0) {
        keys[at] = keys[right];
        order[at] = order[right++];
      } else {
        keys[at] = spareKeys[left];
        order[at] = spare[left++];
      }
    }
    return true;
  }

  private static boolean isSorted(double[] keys, int from, int to) {
    for (int at = from + 1; at < to; at++) {
      if (Double.compare(keys[at - 1], keys[at]) > 0) {
        return false;
      }
    }
    return true;
  }
}
