package stoa.internal.net.cluster;

import stoa.internal.trading.runtime.BuyerConnection;
import stoa.internal.trading.runtime.Refusal;
import stoa.internal.trading.turns.Notice;

/** Stands in at a market for a buyer's connection to any node. */
final class RemoteBuyer implements BuyerConnection {
  private final long id = BuyerConnection.nextId();
  private final OwnerGateway gateway;
  private final String market;
  private final Channel channel;
  private final long call;
  private final Runnable forget;
  private boolean dismissed;

  RemoteBuyer(OwnerGateway gateway, String market, Channel channel, long call, Runnable forget) {
    this.gateway = gateway;
    this.market = market;
    this.channel = channel;
    this.call = call;
    this.forget = forget;
  }

  String market() {
    return market;
  }

  @Override
  public long id() {
    return id;
  }

  @Override
  public void send(Notice notice) {
    channel.send(new Frame.Told(call, notice));
  }

  @Override
  public void refuse(Refusal why) {
    if (why.temporary()) {
      dismiss();
    } else {
      send(why.toNotice());
    }
  }

  void done() {
    channel.send(new Frame.Done(call));
  }

  /** Ends the call. If the buyer is still there, its node will come again by its key. */
  void dismiss() {
    if (!dismissed) {
      dismissed = true;
      channel.send(new Frame.Lost(call));
      forget.run();
      gateway.signOut(this);
    }
  }
}
