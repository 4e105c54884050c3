package stoa.internal.trading.turns;

/**
 * How a market treats its buyers.
 *
 * @param seats whether each step is reserved for the holder of its seat
 * @param deadlineMs the time to answer an offer, to come to a seat, and to reconnect while waiting
 * @param stepMs the time after which a step that nobody came to is let go; 0 for never
 * @param deal whether the server draws each buyer's values
 */
public record Rules(boolean seats, long deadlineMs, long stepMs, boolean deal) {
  public static final long DEFAULT_DEADLINE_MS = 30_000;

  /** The longest that either time may be: a leap year. */
  public static final long LONGEST_MS = 366 * 86_400_000L;

  /** How long a step that is due waits for its buyer; 0 for ever. */
  long patienceMs() {
    return !seats ? stepMs : stepMs == 0 ? deadlineMs : Math.min(stepMs, deadlineMs);
  }
}
