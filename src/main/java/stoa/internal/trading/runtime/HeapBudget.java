package stoa.internal.trading.runtime;

import java.util.Locale;

/**
 * Books the markets' share of the heap by estimates, so that what cannot fit is refused before it
 * is allocated. Memory is either <em>kept</em> while a market is open, or <em>borrowed</em> until a
 * job ends. Any thread may call it.
 */
final class HeapBudget {
  private final long limit;
  private long kept;
  private long borrowed;

  HeapBudget(long limit) {
    this.limit = limit;
  }

  /** Memory that one holder keeps. */
  final class Claim {
    private long held;

    /**
     * Keeps this much in all, if it and {@code spare} more fit beside what others keep.
     *
     * @throws Refusal if they do not
     */
    void request(double bytes, double spare) {
      synchronized (HeapBudget.this) {
        if (bytes + spare > room() + held) {
          throw tooLittle(bytes + spare, room() + held);
        }
        set(bytes);
      }
    }

    /** Records what is kept, whether or not it fits. */
    void set(double bytes) {
      synchronized (HeapBudget.this) {
        kept += (long) bytes - held;
        held = (long) bytes;
      }
    }
  }

  Claim claim() {
    return new Claim();
  }

  synchronized long kept() {
    return kept;
  }

  /** What there is once the running jobs have ended. */
  synchronized long room() {
    return limit - kept;
  }

  /** Trade may go a tenth past the limit, so that a large opening cannot stop the open markets. */
  synchronized long roomForTrade() {
    return room() + limit / 10;
  }

  synchronized boolean borrow(long bytes) {
    if (bytes > room() - borrowed) {
      return false;
    }
    borrowed += bytes;
    return true;
  }

  synchronized void giveBack(long bytes) {
    borrowed -= bytes;
  }

  synchronized boolean anyBorrowed() {
    return borrowed > 0;
  }

  static Refusal tooLittle(double needed, long room) {
    return Refusal.heapShort(
        String.format(
            Locale.ROOT,
            "this market needs about %,.0f MB, and the server's heap has room for %,d MB",
            Math.ceil(needed / (1 << 20)),
            Math.max(0, room) >> 20));
  }
}
