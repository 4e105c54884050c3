package stoa.internal.trading.runtime;

import stoa.internal.trading.log.LoggedAuction;
import stoa.internal.trading.turns.Request;
import stoa.internal.trading.turns.VisitConnections;

/** A buyer's request, timed from when it came and not from when its turn did. */
record BuyerCommand(
    BuyerConnection line, Request request, Runnable done, VisitConnections attendance, long time)
    implements Command {
  BuyerCommand(BuyerConnection line, Request request, Runnable done, VisitConnections attendance) {
    this(line, request, done, attendance, RuntimeContext.now());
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
