package stoa.internal.trading.runtime;

import java.util.concurrent.ThreadLocalRandom;

/**
 * Waits that double up to a limit, with jitter so that those who wait do not return all at once.
 */
public final class Backoff {
  private final long firstMs;
  private final long longestMs;
  private long ceilingMs;
  private long since;

  public Backoff(long firstMs, long longestMs) {
    this.firstMs = firstMs;
    this.longestMs = longestMs;
  }

  /** Counts a failure, and gives the time to wait. */
  public long nextMs() {
    if (ceilingMs == 0) {
      since = Moment.steadyNow();
    }
    ceilingMs = Math.min(longestMs, Math.max(firstMs, 2 * ceilingMs));
    return ThreadLocalRandom.current().nextLong(ceilingMs / 2, ceilingMs + 1);
  }

  /** The time since the first failure after the last reset, or 0. */
  public long failingMs() {
    return ceilingMs == 0 ? 0 : Moment.steadyNow() - since;
  }

  public void reset() {
    ceilingMs = 0;
  }
}
