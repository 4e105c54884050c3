package stoa.internal.net.server;

import java.util.function.Function;
import stoa.internal.market.BadInput;
import stoa.internal.net.protocol.BuyerMessages;
import stoa.internal.trading.runtime.BuyerConnection;
import stoa.internal.trading.runtime.Markets;
import stoa.internal.trading.turns.ErrorCode;
import stoa.internal.trading.turns.Request;

/** Carries one buyer's messages to a market and back. */
record BuyerSocket(
    LimitedSocket socket, String market, Markets markets, Function<String, Request> reader) {
  /** A reported value is an entry of a map, with a key and a boxed number. */
  private static final int VALUE_BYTES = 110;

  void listen() {
    var buyer = BuyerConnection.to(notice -> socket.send(BuyerMessages.write(notice)));
    socket.whenText(text -> receive(buyer, text));
    socket.whenClosed(() -> markets.submit(market, buyer, new Request.Disconnect(), () -> {}));
  }

  private void receive(BuyerConnection buyer, String text) {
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
      markets.submit(market, buyer, request, done);
    }
  }
}
