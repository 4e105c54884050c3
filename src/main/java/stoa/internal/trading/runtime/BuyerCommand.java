package stoa.internal.trading.runtime;

import stoa.internal.trading.turns.Request;
import stoa.internal.trading.turns.VisitConnections;

/** A buyer's request, timed from when it came and not from when it was served. */
record BuyerCommand(
    BuyerConnection buyer, Request request, Runnable done, VisitConnections visits, long arrived)
    implements Command {

  @Override
  public void run(Machine market, Moment now) {
    market.handle(buyer.id(), request, now);
  }

  @Override
  public void succeed() {
    done.run();
  }

  @Override
  public void fail(Refusal refusal) {
    if (request instanceof Request.Disconnect) {
      visits.detach(buyer.id());
    } else {
      buyer.refuse(refusal);
    }
    done.run();
  }
}
