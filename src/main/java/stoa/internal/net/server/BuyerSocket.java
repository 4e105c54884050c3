package stoa.internal.net.server;

import stoa.internal.files.BuyerMessages;
import stoa.internal.market.BadInput;
import stoa.internal.trading.runtime.BuyerConnection;
import stoa.internal.trading.runtime.Markets;
import stoa.internal.trading.turns.Fault;
import stoa.internal.trading.turns.Request;

/** Carries one buyer's messages to a market and back. */
final class BuyerSocket implements BuyerConnection {
  private final long id = BuyerConnection.nextId();
  private final LimitedSocket peer;
  private final String market;
  private final Markets exchange;

  BuyerSocket(LimitedSocket peer, String market, Markets exchange) {
    this.peer = peer;
    this.market = market;
    this.exchange = exchange;
  }

  void listen() {
    peer.whenText(this::receive);
    peer.whenClosed(() -> exchange.submit(market, this, new Request.Disconnect(), () -> {}));
  }

  private void receive(String text) {
    Request request;
    try {
      request = BuyerMessages.read(text);
    } catch (BadInput malformed) {
      peer.refuse(Fault.BAD_MESSAGE, String.valueOf(malformed.getMessage()));
      return;
    }
    exchange.submit(market, this, request, peer.hold());
  }

  @Override
  public long id() {
    return id;
  }

  @Override
  public void send(String message) {
    peer.send(message);
  }
}
