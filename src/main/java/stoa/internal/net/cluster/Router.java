package stoa.internal.net.cluster;

import java.util.function.Consumer;
import stoa.internal.trading.runtime.Backoff;
import stoa.internal.trading.runtime.Refusal;

/** Finds a market's owner, for those who must try more than once. */
interface Router {
  /** How long to retry before the client is told: longer than it takes to replace a node. */
  long PATIENCE_MS = 15_000;

  static Backoff backoff() {
    return new Backoff(20, 320);
  }

  static Refusal noOwner() {
    return Refusal.unavailable("no server can run this market just now");
  }

  /** Starts a call to the market's present owner. */
  OutgoingCalls.Call call(String market, Consumer<Frame> caller);

  /** Runs a retry later, unless the node has stopped by then. */
  void retry(long delayMs, Runnable attempt);
}
