package stoa.internal.net.cluster;

import stoa.internal.trading.runtime.BuyerConnection;
import stoa.internal.trading.runtime.Rejection;

/** Stands in at a market for a buyer's connection to any node. */
final class RemoteBuyer implements BuyerConnection {
  private final long id = BuyerConnection.nextId();
  private final OwnerGateway desk;
  private final String market;
  private final Channel channel;
  private final long call;
  private final Runnable forget;
  private boolean dismissed;

  RemoteBuyer(OwnerGateway desk, String market, Channel channel, long call, Runnable forget) {
    this.desk = desk;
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
  public void send(String message) {
    channel.send(new Frame.Told(call, message));
  }

  @Override
  public void refuse(Rejection why) {
    if (Retries.worthwhile(why)) {
      dismiss();
    } else {
      send(why.toBuyer());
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
      desk.signOut(this);
    }
  }
}
