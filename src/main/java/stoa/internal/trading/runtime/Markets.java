package stoa.internal.trading.runtime;

import io.vertx.core.Future;
import stoa.internal.trading.turns.Request;

/** The way to the markets, wherever they run. Call it on the server's event loop only. */
public interface Markets {
  /** Takes up the markets that were open. */
  Future<Void> start();

  /** Whether every open market that this server should run is back, or set aside. */
  boolean ready();

  /** Takes over a market that has just been written to the journal. */
  void adopt(Machine market);

  /** Puts an operator's question or order to a market. */
  <A extends Answer> Future<A> ask(String market, Query<A> query);

  /** Passes a buyer's request on; {@code done} runs once it has been dealt with. */
  void submit(String market, BuyerConnection buyer, Request request, Runnable done);

  /** Stops all timers. */
  void stop();
}
