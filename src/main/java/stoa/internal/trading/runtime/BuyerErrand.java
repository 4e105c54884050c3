package stoa.internal.trading.runtime;

import stoa.internal.trading.log.LoggedAuction;
import stoa.internal.trading.turns.Attendance;
import stoa.internal.trading.turns.Request;

/** A buyer's request, timed from when it came and not from when its turn did. */
record BuyerErrand(Line line, Request request, Runnable done, Attendance attendance, long time)
    implements Errand {
  BuyerErrand(Line line, Request request, Runnable done, Attendance attendance) {
    this(line, request, done, attendance, Venue.now());
  }

  @Override
  public void run(LoggedAuction market) {
    market.at(System.currentTimeMillis()).handle(line.id(), request, time);
  }

  @Override
  public void succeed() {
    done.run();
  }

  @Override
  public void fail(Rejection rejection) {
    if (request instanceof Request.Disconnect) {
      attendance.detach(line.id());
    } else {
      line.refuse(rejection);
    }
    done.run();
  }
}
