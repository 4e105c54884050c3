package stoa.internal.net.server;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BadInput;
import stoa.internal.trading.runtime.BuyerConnection;
import stoa.internal.trading.runtime.Markets;
import stoa.internal.trading.runtime.RuntimeContext;
import stoa.internal.trading.turns.ErrorCode;
import stoa.internal.trading.turns.Request;

/** Carries one buyer's messages to a market and back. */
final class BuyerSocket {
  /** A reported value is an entry of a map, with a key and a boxed number. */
  private static final int VALUE_BYTES = 110;

  private static final long PROBE_MS = 2500;
  private static final int MOST_UNANSWERED_PROBES = 3;

  private final LimitedSocket socket;
  private final String market;
  private final Markets markets;
  private final Function<String, Request> reader;

  /** Null while the market has been told that the buyer is gone. */
  private @Nullable BuyerConnection buyer;

  private Request.@Nullable Arrive arrival;
  private int unansweredProbes;

  BuyerSocket(
      LimitedSocket socket, String market, Markets markets, Function<String, Request> reader) {
    this.socket = socket;
    this.market = market;
    this.markets = markets;
    this.reader = reader;
  }

  BuyerSocket listen() {
    socket.whenText(this::receive);
    socket.whenClosed(this::disconnect);
    return this;
  }

  /**
   * Counts a socket that falls silent as gone, within seconds. It stays open, since a program may
   * only be thinking, and its buyer arrives again as soon as it is heard.
   */
  void watchForSilence(RuntimeContext runtime) {
    socket.whenHeard(
        () -> {
          unansweredProbes = 0;
          if (!socket.closed()) {
            connection();
          }
        });
    long timer =
        runtime
            .vertx()
            .setPeriodic(
                PROBE_MS,
                unused -> {
                  if (socket.probe() && unansweredProbes++ >= MOST_UNANSWERED_PROBES) {
                    disconnect();
                  }
                });
    socket.whenClosed(() -> runtime.vertx().cancelTimer(timer));
  }

  private BuyerConnection connection() {
    if (buyer == null) {
      buyer = BuyerConnection.to(socket::send);
      if (arrival != null) {
        markets.submit(market, buyer, arrival, () -> {});
      }
    }
    return buyer;
  }

  private void disconnect() {
    if (buyer != null) {
      markets.submit(market, buyer, new Request.Disconnect(), () -> {});
      buyer = null;
    }
  }

  private void receive(String text) {
    Request request;
    try {
      request = reader.apply(text);
    } catch (BadInput malformed) {
      socket.refuse(ErrorCode.BAD_MESSAGE, String.valueOf(malformed.getMessage()));
      return;
    }
    long values = request instanceof Request.Report report ? report.values().ids().count() : 0;
    Runnable done = socket.hold(text.length() + VALUE_BYTES * values);
    if (socket.closed()) {
      done.run();
    } else {
      markets.submit(market, connection(), request, done);
      if (request instanceof Request.Arrive arrive) {
        arrival = arrive;
      } else if (request instanceof Request.Leave) {
        arrival = null;
      }
    }
  }
}
