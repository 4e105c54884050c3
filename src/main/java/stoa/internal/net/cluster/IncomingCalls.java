package stoa.internal.net.cluster;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import stoa.internal.trading.runtime.Refusal;

/** The calls that one node has open to this one's markets. */
final class IncomingCalls implements Channel.Listener {
  private final Map<Long, RemoteBuyer> buyers = new HashMap<>();
  private final OwnerGateway gateway;
  private final Channel channel;
  private long newest;

  IncomingCalls(OwnerGateway gateway, Function<Channel.Listener, Channel> open) {
    this.gateway = gateway;
    channel = open.apply(this);
  }

  Channel channel() {
    return channel;
  }

  @Override
  public void receive(Frame frame) {
    if (frame instanceof Frame.Submit submit) {
      long call = submit.call();
      // Calls are numbered in order, so one that has been dismissed is not taken for a new one.
      if (call > newest) {
        newest = call;
        buyers.put(
            call,
            new RemoteBuyer(gateway, submit.market(), channel, call, () -> buyers.remove(call)));
      }
      RemoteBuyer buyer = buyers.get(call);
      if (buyer != null) {
        gateway.submit(buyer, submit);
      }
    } else if (frame instanceof Frame.Ask ask) {
      gateway
          .ask(ask.market(), ask.query())
          .onComplete(
              answer -> channel.send(new Frame.Answered(ask.call(), answer)),
              failure -> channel.send(refusal(ask.call(), Refusal.of(failure))));
    } else {
      throw frame.outOfPlace();
    }
  }

  private static Frame refusal(long call, Refusal why) {
    return why.temporary()
        ? new Frame.Lost(call)
        : new Frame.Refused(call, why.status(), why.code(), String.valueOf(why.getMessage()));
  }

  @Override
  public void closed() {
    List.copyOf(buyers.values()).forEach(RemoteBuyer::dismiss);
  }
}
