package stoa.internal.trading.runtime;

import io.vertx.core.Vertx;

/**
 * One timer that only ever moves earlier, so that deadlines that are met cost no timer of their
 * own.
 */
final class DeadlineTimer {
  private final Vertx vertx;
  private final Runnable whenDue;
  private long timer = -1;
  private long due = Long.MAX_VALUE;

  DeadlineTimer(Vertx vertx, Runnable whenDue) {
    this.vertx = vertx;
    this.whenDue = whenDue;
  }

  /** Fires at this time or before. */
  void setBy(long time) {
    if (time < due) {
      cancel();
      due = time;
      timer =
          vertx.setTimer(
              Math.max(1, time - Moment.steadyNow()),
              unused -> {
                due = Long.MAX_VALUE;
                whenDue.run();
              });
    }
  }

  void cancel() {
    vertx.cancelTimer(timer);
    due = Long.MAX_VALUE;
  }
}
