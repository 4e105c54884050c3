package stoa.internal.net.cluster;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** The calls that this node has open to the markets of one owner. */
final class OutgoingCalls implements Channel.Listener {
  private final Map<Long, Consumer<Frame>> calls = new LinkedHashMap<>();
  private final Channel channel;
  private long lastCall;

  OutgoingCalls(Function<Channel.Listener, Channel> open) {
    channel = open.apply(this);
  }

  Channel channel() {
    return channel;
  }

  /**
   * Starts a call, which ends with an answer, a refusal or a loss. If the channel closes first, the
   * caller hears {@link Frame.Lost}.
   */
  Call call(Consumer<Frame> caller) {
    calls.put(++lastCall, caller);
    return new Call(this, lastCall);
  }

  /** One buyer's connection, or one query, on its way to an owner. */
  record Call(OutgoingCalls outgoing, long number) {
    void send(Frame frame) {
      outgoing.channel.send(frame);
    }

    /** Nothing more is heard of it. */
    void end() {
      outgoing.calls.remove(number);
    }
  }

  @Override
  public void receive(Frame frame) {
    boolean more = frame instanceof Frame.Told || frame instanceof Frame.Done;
    Consumer<Frame> caller = more ? calls.get(frame.call()) : calls.remove(frame.call());
    if (caller != null) {
      caller.accept(frame);
    }
  }

  @Override
  public void closed() {
    List.copyOf(calls.keySet()).forEach(call -> receive(new Frame.Lost(call)));
  }
}
