package stoa.internal.lab.spreadsheet;

import java.util.List;

/**
 * Remembers rows by a 64-bit hash, in 11 to 22 bytes each. Among a million rows, the chance that
 * two different ones pass for the same is about 3 in 100 million.
 */
final class SeenRows {
  /** Open addressing, with 0 for a free slot. */
  private long[] slots = new long[64];

  private int size;

  /** Empty cells at the end of a row do not count. */
  private static long hash(List<String> cells) {
    long hash = 0;
    for (int column = 0; column < cells.size(); column++) {
      String cell = cells.get(column);
      for (int at = 0; at < cell.length(); at++) {
        hash = (hash ^ cell.charAt(at) ^ (long) column << 16) * 0x9e3779b97f4a7c15L;
        hash ^= hash >>> 32;
      }
    }
    return hash == 0 ? 1 : hash;
  }

  /** Whether the row is new. */
  boolean add(List<String> cells) {
    if (!put(hash(cells))) {
      return false;
    }
    if (++size > slots.length / 4 * 3) {
      long[] old = slots;
      slots = new long[2 * old.length];
      for (long kept : old) {
        if (kept != 0) {
          put(kept);
        }
      }
    }
    return true;
  }

  private boolean put(long hash) {
    int at = (int) hash & (slots.length - 1);
    while (slots[at] != 0 && slots[at] != hash) {
      at = (at + 1) & (slots.length - 1);
    }
    boolean free = slots[at] == 0;
    slots[at] = hash;
    return free;
  }
}
