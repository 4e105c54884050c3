package stoa.internal.net.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.eventbus.EventBusOptions;
import io.vertx.core.eventbus.impl.codecs.PingMessageCodec;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetClientOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stoa.internal.net.server.Await;
import stoa.internal.net.server.ServerProcess;

/** Real nodes in this process, and one that knows everything but their key. */
@Tag("external")
class ClusterKeyTest {
  private final ClusterKey key = new ClusterKey(ClusterKey.generate());
  private final ClusterKey otherKey = new ClusterKey(ClusterKey.generate());
  private final List<Integer> ports =
      Stream.generate(ServerProcess::freePort).distinct().limit(6).toList();
  private final List<NodeAddress> addresses =
      ports.stream().limit(3).map(port -> new NodeAddress("127.0.0.1", port)).toList();
  private final List<Node> nodes = new ArrayList<>();

  private Node join(ClusterKey held) {
    int next = nodes.size();
    nodes.add(
        Node.join(
            new Membership(addresses.get(next), ports.get(3 + next), addresses), "store", held));
    return nodes.get(next);
  }

  @AfterEach
  void leave() {
    nodes.forEach(node -> node.vertx().close().await());
  }

  @Test
  void onlyHoldersOfTheKeyJoinAndReachTheEventBus() throws Exception {
    Node first = join(key);
    Node second = join(key);
    Node stranger = join(otherKey);
    Await.until("the holders meet", () -> second.members().size() == 2);
    var heard = new CompletableFuture<String>();
    first.listen(message -> heard.complete(message.toString())).await();
    second.send(first.self(), Buffer.buffer("hello"));
    assertThat(Await.result(heard)).isEqualTo("hello");
    assertThat(first.members()).containsExactlyInAnyOrder(first.self(), second.self());
    assertThat(stranger.members()).containsExactly(stranger.self());

    assertThat(busAnswers(options -> key.protect(options))).isTrue();
    assertThat(busAnswers(options -> otherKey.protect(options))).isFalse();
    assertThat(busAnswers(options -> options.setSsl(true))).isFalse();
    assertThat(busAnswers(options -> options.setSsl(false))).isFalse();
  }

  /** Sends the first node's event bus its own ping, from a client that trusts any server. */
  private boolean busAnswers(Consumer<EventBusOptions> credentials) {
    var bus = new EventBusOptions();
    credentials.accept(bus);
    NetClient client =
        nodes
            .get(0)
            .vertx()
            .createNetClient(
                new NetClientOptions()
                    .setSsl(bus.isSsl())
                    .setKeyCertOptions(bus.getKeyCertOptions())
                    .setTrustAll(true)
                    .setHostnameVerificationAlgorithm(""));
    byte version = 2;
    Buffer ping =
        Buffer.buffer()
            .appendByte(version)
            .appendByte(new PingMessageCodec().systemCodecID())
            .appendByte((byte) 0)
            .appendInt(1)
            .appendString("a")
            .appendInt(0)
            .appendInt(1)
            .appendString("b")
            .appendInt(4);
    var answered = new CompletableFuture<Boolean>();
    client
        .connect(ports.get(3), "127.0.0.1")
        .onComplete(
            socket ->
                socket
                    .handler(pong -> answered.complete(pong.length() == 1))
                    .exceptionHandler(refused -> {})
                    .closeHandler(closed -> answered.complete(false))
                    .write(Buffer.buffer().appendInt(ping.length()).appendBuffer(ping)),
            refused -> answered.complete(false));
    try {
      return Await.result(answered);
    } finally {
      client.close().await();
    }
  }
}
