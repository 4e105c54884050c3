package stoa.internal.net.cluster;

import io.vertx.core.Context;
import io.vertx.core.Future;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A node's channels: one to each node that it calls, itself too, and those that call it. */
final class NodeChannels {
  private final Context context;
  private final Network network;
  private final OwnerGateway desk;
  private final Map<String, OutgoingCalls> uplinks = new HashMap<>();
  private final Map<Long, Channel> incoming = new HashMap<>();

  NodeChannels(Context context, Network network, OwnerGateway desk) {
    this.context = context;
    this.network = network;
    this.desk = desk;
  }

  Future<Void> start() {
    return network.listen(bytes -> receive(EnvelopeReader.read(bytes)));
  }

  OutgoingCalls to(String node) {
    OutgoingCalls uplink = uplinks.get(node);
    if (uplink == null || uplink.channel().closed()) {
      long id = ThreadLocalRandom.current().nextLong();
      uplink = new OutgoingCalls(listener -> channel(node, id, true, listener));
      uplinks.put(node, uplink);
    }
    return uplink;
  }

  private Channel channel(String node, long id, boolean caller, Channel.Listener listener) {
    return new Channel(
        context, network.self(), id, caller, envelope -> post(node, envelope), listener);
  }

  private void post(String node, Envelope envelope) {
    if (node.equals(network.self())) {
      context.runOnContext(unused -> receive(envelope));
    } else {
      network.send(node, EnvelopeWriter.write(envelope));
    }
  }

  private void receive(Envelope envelope) {
    Channel channel = envelope.fromCaller() ? answer(envelope) : called(envelope);
    if (channel != null && !channel.closed()) {
      channel.receive(envelope);
    } else if (envelope.number() != Envelope.HANG_UP) {
      post(envelope.sender(), envelope.hangUp(network.self()));
    }
  }

  private @Nullable Channel answer(Envelope envelope) {
    return envelope.number() != 0
        ? incoming.get(envelope.channel())
        : incoming.computeIfAbsent(
            envelope.channel(),
            id ->
                new IncomingCalls(desk, listener -> channel(envelope.sender(), id, false, listener))
                    .channel());
  }

  private @Nullable Channel called(Envelope envelope) {
    OutgoingCalls uplink = uplinks.get(envelope.sender());
    return uplink != null && uplink.channel().id() == envelope.channel() ? uplink.channel() : null;
  }

  /** Keeps the channels alive, and gives up at once on a node that is no longer a member. */
  void tick(long now, Set<String> members) {
    Map.copyOf(uplinks)
        .forEach(
            (node, uplink) -> {
              if (!members.contains(node)) {
                uplink.channel().close();
              }
            });
    channels().forEach(channel -> channel.tick(now));
    uplinks.values().removeIf(uplink -> uplink.channel().closed());
    incoming.values().removeIf(Channel::closed);
  }

  void close() {
    channels().forEach(Channel::close);
  }

  private List<Channel> channels() {
    return Stream.concat(
            uplinks.values().stream().map(OutgoingCalls::channel), incoming.values().stream())
        .toList();
  }
}
