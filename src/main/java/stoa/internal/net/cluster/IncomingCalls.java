package stoa.internal.net.cluster;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import stoa.internal.trading.runtime.Rejection;

/** The calls that one node has open to this one's markets. */
final class IncomingCalls implements Channel.Listener {
  private final Map<Long, RemoteBuyer> guests = new HashMap<>();
  private final OwnerGateway desk;
  private final Channel channel;
  private long newest;

  IncomingCalls(OwnerGateway desk, Function<Channel.Listener, Channel> open) {
    this.desk = desk;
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
        guests.put(
            call, new RemoteBuyer(desk, submit.market(), channel, call, () -> guests.remove(call)));
      }
      RemoteBuyer guest = guests.get(call);
      if (guest != null) {
        desk.submit(guest, submit);
      }
    } else if (frame instanceof Frame.Ask ask) {
      desk.ask(ask.market(), ask.query())
          .onComplete(
              answer -> channel.send(new Frame.Told(ask.call(), answer)),
              failure -> channel.send(refusal(ask.call(), Rejection.of(failure))));
    }
  }

  private static Frame refusal(long call, Rejection why) {
    return Retries.worthwhile(why)
        ? new Frame.Lost(call)
        : new Frame.Refused(call, why.status(), why.code(), String.valueOf(why.getMessage()));
  }

  @Override
  public void closed() {
    List.copyOf(guests.values()).forEach(RemoteBuyer::dismiss);
  }
}
