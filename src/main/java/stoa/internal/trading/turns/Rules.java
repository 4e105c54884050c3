package stoa.internal.trading.turns;

import org.jspecify.annotations.Nullable;

/**
 * How a market treats its buyers.
 *
 * @param seats whether each step is reserved for the holder of its seat
 * @param deadlineMs the time to answer an offer, to come to a seat, and to reconnect while waiting
 * @param stepMs the time after which a step that nobody came to is let go; 0 for never
 * @param deal whether the server draws each buyer's values
 * @param zone the time zone to which the operator's timestamps are converted, if any
 */
public record Rules(
    boolean seats, long deadlineMs, long stepMs, boolean deal, @Nullable String zone) {
  public static final long DEFAULT_DEADLINE_MS = 30_000;

  /** The longest that either time may be: a leap year. */
  public static final long LONGEST_MS = 366 * 86_400_000L;

  public Rules(boolean seats, long deadlineMs, long stepMs, boolean deal) {
    this(seats, deadlineMs, stepMs, deal, null);
  }

  /** How long a step that is due waits for its buyer; 0 for ever. */
  long patienceMs() {
    return !seats ? stepMs : stepMs == 0 ? deadlineMs : Math.min(stepMs, deadlineMs);
  }
}
