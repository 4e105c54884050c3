package stoa.internal.net.server;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * One limit on what all of a server's connections buffer, in either direction. Past it, those that
 * hold most are dropped.
 */
final class BufferBudget {
  /** An ordinary request or answer is less, so nobody is dropped for one. */
  private static final long HARMLESS_BYTES = 4096;

  private final long limit;
  private final Set<BufferMeter> heavy = new HashSet<>();
  private long total;
  private boolean shedding;

  BufferBudget(long limit) {
    this.limit = limit;
  }

  long total() {
    return total;
  }

  /** The most that one connection counts for, so that one very long answer can still be sent. */
  long mostForOne() {
    return limit / 2;
  }

  void changed(BufferMeter meter, long before, long now) {
    total += now - before;
    if (now > HARMLESS_BYTES) {
      heavy.add(meter);
      if (now > before && total > limit && !shedding) {
        shed();
      }
    } else if (before > HARMLESS_BYTES) {
      heavy.remove(meter);
    }
  }

  /** Counts again what may have been sent since. */
  void refresh() {
    List.copyOf(heavy).forEach(BufferMeter::recount);
  }

  /** Drops connections until a quarter of the limit is free, so that it seldom has to sort them. */
  private void shed() {
    shedding = true;
    refresh();
    var mostFirst = new ArrayList<>(heavy);
    mostFirst.sort(Comparator.comparingLong(BufferMeter::counted).reversed());
    for (int at = 0; at < mostFirst.size() && total > limit / 4 * 3; at++) {
      mostFirst.get(at).drop();
    }
    shedding = false;
  }
}
