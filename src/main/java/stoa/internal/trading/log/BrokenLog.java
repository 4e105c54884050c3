package stoa.internal.trading.log;

import org.jspecify.annotations.Nullable;

/** The first event of a log that is not as it must be. */
public final class BrokenLog extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final long event;

  public BrokenLog(long event, @Nullable String cause) {
    super("event " + event + ": " + cause);
    this.event = event;
  }

  public long event() {
    return event;
  }
}
