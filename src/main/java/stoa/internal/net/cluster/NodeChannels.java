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
  private final OwnerGateway gateway;
  private final Map<String, OutgoingCalls> outgoingByNode = new HashMap<>();
  private final Map<Long, Channel> incoming = new HashMap<>();

  NodeChannels(Context context, Network network, OwnerGateway gateway) {
    this.context = context;
    this.network = network;
    this.gateway = gateway;
  }

  Future<Void> start() {
    return network.listen(bytes -> receive(EnvelopeCodec.read(bytes)));
  }

  OutgoingCalls to(String node) {
    OutgoingCalls outgoing = outgoingByNode.get(node);
    if (outgoing == null || outgoing.channel().closed()) {
      long id = ThreadLocalRandom.current().nextLong();
      outgoing = new OutgoingCalls(listener -> channel(node, id, true, listener));
      outgoingByNode.put(node, outgoing);
    }
    return outgoing;
  }

  private Channel channel(String node, long id, boolean caller, Channel.Listener listener) {
    return new Channel(
        context, network.self(), id, caller, envelope -> post(node, envelope), listener);
  }

  private void post(String node, Envelope envelope) {
    if (node.equals(network.self())) {
      context.runOnContext(unused -> receive(envelope));
    } else {
      network.send(node, EnvelopeCodec.write(envelope));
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
                new IncomingCalls(
                        gateway, listener -> channel(envelope.sender(), id, false, listener))
                    .channel());
  }

  private @Nullable Channel called(Envelope envelope) {
    OutgoingCalls outgoing = outgoingByNode.get(envelope.sender());
    return outgoing != null && outgoing.channel().id() == envelope.channel()
        ? outgoing.channel()
        : null;
  }

  /** Keeps the channels alive, and gives up at once on a node that is no longer a member. */
  void tick(long now, Set<String> members) {
    Map.copyOf(outgoingByNode)
        .forEach(
            (node, outgoing) -> {
              if (!members.contains(node)) {
                outgoing.channel().close();
              }
            });
    channels().forEach(channel -> channel.tick(now));
    outgoingByNode.values().removeIf(outgoing -> outgoing.channel().closed());
    incoming.values().removeIf(Channel::closed);
  }

  void close() {
    channels().forEach(Channel::close);
  }

  private List<Channel> channels() {
    return Stream.concat(
            outgoingByNode.values().stream().map(OutgoingCalls::channel),
            incoming.values().stream())
        .toList();
  }
}
