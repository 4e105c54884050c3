package stoa.internal.lab.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sorts objects by a number, keeping ties in their order, as {@link List#sort} does. It is a radix
 * sort on an array of the numbers, in linear time, where a comparator would miss the cache at every
 * step.
 */
public final class StableOrder {
  private static final int FEW = 48;
  private static final int DIGITS = 1 << Byte.SIZE;

  private long[] bits;
  private int[] order;

  private StableOrder(double[] keys) {
    bits = new long[keys.length];
    order = new int[keys.length];
    for (int at = 0; at < keys.length; at++) {
      long raw = Double.doubleToLongBits(keys[at]);
      // As unsigned numbers, these are in the order of the doubles.
      bits[at] = raw < 0 ? ~raw : raw ^ Long.MIN_VALUE;
      order[at] = at;
    }
  }

  /** Returns the objects in the order of their {@code keys}, which it sorts too. */
  public static <T> List<T> sort(List<T> objects, double[] keys) {
    if (isSorted(keys)) {
      return objects;
    }
    var sorting = new StableOrder(keys);
    if (keys.length < FEW) {
      sorting.byInsertion();
    } else {
      sorting.byBytes();
    }
    return sorting.apply(objects, keys);
  }

  private static boolean isSorted(double[] keys) {
    for (int at = 1; at < keys.length; at++) {
      if (Double.compare(keys[at - 1], keys[at]) > 0) {
        return false;
      }
    }
    return true;
  }

  private void byInsertion() {
    for (int next = 1; next < order.length; next++) {
      int at = next;
      for (; at > 0 && Long.compareUnsigned(bits[order[at - 1]], bits[next]) > 0; at--) {
        order[at] = order[at - 1];
      }
      order[at] = next;
    }
  }

  private void byBytes() {
    long[] spareBits = new long[bits.length];
    int[] spareOrder = new int[bits.length];
    int[] next = new int[DIGITS];
    for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
      if (findStarts(shift, next)) {
        long[] oldBits = bits;
        int[] oldOrder = order;
        deal(shift, next, spareBits, spareOrder);
        spareBits = oldBits;
        spareOrder = oldOrder;
      }
    }
  }

  /** Where each value of a byte starts; false if all keys agree in that byte. */
  private boolean findStarts(int shift, int[] starts) {
    Arrays.fill(starts, 0);
    for (long key : bits) {
      starts[digit(key, shift)]++;
    }
    boolean varies = starts[digit(bits[0], shift)] < bits.length;
    for (int digit = 0, start = 0; digit < DIGITS; digit++) {
      int count = starts[digit];
      starts[digit] = start;
      start += count;
    }
    return varies;
  }

  private void deal(int shift, int[] next, long[] newBits, int[] newOrder) {
    for (int at = 0; at < bits.length; at++) {
      int place = next[digit(bits[at], shift)]++;
      newBits[place] = bits[at];
      newOrder[place] = order[at];
    }
    bits = newBits;
    order = newOrder;
  }

  private static int digit(long key, int shift) {
    return (int) (key >>> shift) & (DIGITS - 1);
  }

  private <T> List<T> apply(List<T> objects, double[] keys) {
    double[] unsorted = keys.clone();
    var sorted = new ArrayList<T>(order.length);
    for (int at = 0; at < order.length; at++) {
      keys[at] = unsorted[order[at]];
      sorted.add(objects.get(order[at]));
    }
    return sorted;
  }
}
