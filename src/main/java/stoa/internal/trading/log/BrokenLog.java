package stoa.internal.trading.log;

import org.jspecify.annotations.Nullable;
import stoa.internal.market.BrokenInvariant;

/** The first event of a log that is not as it must be, or a receipt that does not hold. */
public final class BrokenLog extends BrokenInvariant {
  private static final long serialVersionUID = 1L;

  private final long event;

  public BrokenLog(long event, @Nullable String cause) {
    super("event " + event + ": " + cause);
    this.event = event;
  }

  BrokenLog(String message) {
    super(message);
    event = 0;
  }

  /** The event's number, or 0 for a receipt. */
  public long event() {
    return event;
  }
}
