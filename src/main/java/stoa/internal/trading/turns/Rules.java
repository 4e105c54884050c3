package stoa.internal.trading.turns;

import org.jspecify.annotations.Nullable;
import stoa.internal.market.BadInput;

/**
 * How a market treats its buyers.
 *
 * @param seats whether each step is reserved for the holder of its seat
 * @param deadlineMs the time to answer an offer, to come to a seat, and to reconnect while waiting
 * @param stepMs the time after which a step that nobody came to is let go; 0 for never
 * @param deal whether the server draws each buyer's values
 * @param zone the time zone to which the operator's timestamps are converted, if any
 * @param manualStart whether every offer and clock waits for the operator's start
 */
public record Rules(
    boolean seats,
    long deadlineMs,
    long stepMs,
    boolean deal,
    @Nullable String zone,
    boolean manualStart) {
  public static final long DEFAULT_DEADLINE_MS = 30_000;

  /** The longest that either time may be: a leap year. */
  public static final long LONGEST_MS = 366 * 86_400_000L;

  public Rules {
    BadInput.unless(seats || !manualStart, "a manual start needs admission by seats");
  }

  public Rules(boolean seats, long deadlineMs, long stepMs, boolean deal, @Nullable String zone) {
    this(seats, deadlineMs, stepMs, deal, zone, false);
  }

  public Rules(boolean seats, long deadlineMs, long stepMs, boolean deal) {
    this(seats, deadlineMs, stepMs, deal, null);
  }

  /** How long a step that is due waits for its buyer; 0 for ever. */
  long patienceMs() {
    return !seats ? stepMs : stepMs == 0 ? deadlineMs : Math.min(stepMs, deadlineMs);
  }
}
