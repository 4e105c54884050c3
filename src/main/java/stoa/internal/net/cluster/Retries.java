package stoa.internal.net.cluster;

import java.net.HttpURLConnection;
import stoa.internal.trading.runtime.Rejection;
import stoa.internal.trading.runtime.RuntimeContext;

/** When to try a call again that has lost its market, and when to tell its client instead. */
final class Retries {

  /** Longer than it takes to replace a node. */
  private static final long PATIENCE_MS = 15_000;

  private static final long FIRST_MS = 20;
  private static final long LONGEST_MS = 320;

  private long waitMs;
  private long since;

  static Rejection noOwner() {
    return Rejection.unavailable("no server can run this market just now");
  }

  static boolean worthwhile(Rejection why) {
    return why.status() == HttpURLConnection.HTTP_UNAVAILABLE;
  }

  /** Counts a failure, and gives the time to wait. */
  long failed() {
    if (waitMs == 0) {
      since = RuntimeContext.now();
    }
    waitMs = Math.min(LONGEST_MS, Math.max(FIRST_MS, 2 * waitMs));
    return waitMs;
  }

  boolean exhausted() {
    return waitMs > 0 && RuntimeContext.now() - since >= PATIENCE_MS;
  }

  void reset() {
    waitMs = 0;
  }
}
