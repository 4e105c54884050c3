package stoa.internal.net.cluster;

import java.util.function.Consumer;

/** Finds a market's owner, for those who must try more than once. */
interface Router {
  /** Starts a call to the market's present owner. */
  OutgoingCalls.Call call(String market, Consumer<Frame> caller);

  /** Runs a retry later, unless the node has stopped by then. */
  void retry(long delayMs, Runnable attempt);
}
