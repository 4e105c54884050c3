package stoa.internal.net.client;

import java.util.concurrent.ThreadLocalRandom;

/** Waits that double up to a limit, with jitter so that clients do not return all at once. */
final class Backoff {
  private static final long FIRST_MS = 50;
  private static final long LONGEST_MS = 2000;

  private long ceiling = FIRST_MS;

  long nextMs() {
    long wait = ThreadLocalRandom.current().nextLong(ceiling / 2, ceiling + 1);
    ceiling = Math.min(LONGEST_MS, 2 * ceiling);
    return wait;
  }

  void reset() {
    ceiling = FIRST_MS;
  }
}
