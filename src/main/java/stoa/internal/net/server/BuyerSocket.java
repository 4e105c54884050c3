package stoa.internal.net.server;

import stoa.internal.market.BadInput;
import stoa.internal.net.protocol.BuyerMessages;
import stoa.internal.trading.runtime.BuyerConnection;
import stoa.internal.trading.runtime.Markets;
import stoa.internal.trading.turns.ErrorCode;
import stoa.internal.trading.turns.Notice;
import stoa.internal.trading.turns.Request;

/** Carries one buyer's messages to a market and back. */
final class BuyerSocket implements BuyerConnection {
  private final long id = BuyerConnection.nextId();
  private final LimitedSocket socket;
  private final String market;
  private final Markets markets;

  BuyerSocket(LimitedSocket socket, String market, Markets markets) {
    this.socket = socket;
    this.market = market;
    this.markets = markets;
  }

  void listen() {
    socket.whenText(this::receive);
    socket.whenClosed(() -> markets.submit(market, this, new Request.Disconnect(), () -> {}));
  }

  private void receive(String text) {
    Request request;
    try {
      request = BuyerMessages.read(text);
    } catch (BadInput malformed) {
      socket.refuse(ErrorCode.BAD_MESSAGE, String.valueOf(malformed.getMessage()));
      return;
    }
    markets.submit(market, this, request, socket.hold());
  }

  @Override
  public long id() {
    return id;
  }

  @Override
  public void send(Notice notice) {
    socket.send(BuyerMessages.write(notice));
  }
}
