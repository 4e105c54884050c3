package stoa.internal.net.server;

import stoa.internal.files.BuyerMessages;
import stoa.internal.market.BadInput;
import stoa.internal.trading.runtime.Exchange;
import stoa.internal.trading.runtime.Line;
import stoa.internal.trading.turns.Fault;
import stoa.internal.trading.turns.Request;

/** Carries one buyer's messages to a market and back. */
final class BuyerSocket implements Line {
  private final long id = Line.nextId();
  private final Peer peer;
  private final String market;
  private final Exchange exchange;

  BuyerSocket(Peer peer, String market, Exchange exchange) {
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
