package stoa.internal.net.cluster;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.Await;
import stoa.internal.net.server.Server;
import stoa.internal.net.server.ServerSettings;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.journal.MemoryJournal;
import stoa.internal.trading.journal.VertxFactory;

/** Three servers in this process on one journal, joined by a network that does as a test says. */
final class TestCluster implements AutoCloseable {
  static final List<String> NAMES = List.of("n0", "n1", "n2");

  private final Vertx vertx = VertxFactory.start();
  private final Map<String, Consumer<Buffer>> receivers = new ConcurrentHashMap<>();
  private final Map<String, Set<String>> views = new ConcurrentHashMap<>();
  private final List<Api> apis = new ArrayList<>();
  private volatile Predicate<Envelope> lost = envelope -> false;

  TestCluster() {
    Journal journal = new MemoryJournal();
    for (String name : NAMES) {
      views.put(name, Set.copyOf(NAMES));
      apis.add(
          new Api(
              Server.start(
                      vertx,
                      ServerSettings.loopback(Api.TOKEN),
                      journal,
                      runtime -> new ClusterMarkets(runtime, new Port(name, runtime.context())))
                  .url()));
    }
  }

  List<Api> apis() {
    return apis;
  }

  Api api(int node) {
    return apis.get(node);
  }

  /** An id that goes to the first node while all are up, and to the second without that one. */
  static String id(int owner, int heir) {
    List<String> others = NAMES.stream().filter(name -> !name.equals(NAMES.get(owner))).toList();
    return Stream.iterate(0, number -> number + 1)
        .map(number -> "m" + number)
        .filter(
            id ->
                Ownership.owner(id, NAMES).equals(NAMES.get(owner))
                    && Ownership.owner(id, others).equals(NAMES.get(heir)))
        .findFirst()
        .orElseThrow();
  }

  void lose(Predicate<Envelope> which) {
    lost = which;
  }

  /** Has a node believe that just these are up, and waits until it does. */
  void show(int node, int... members) {
    views.put(
        NAMES.get(node), IntStream.of(members).mapToObj(NAMES::get).collect(Collectors.toSet()));
    Await.until(
        "the view changes", () -> api(node).metric("stoa_cluster_members") == members.length);
  }

  @Override
  public void close() {
    vertx.close().await();
  }

  private final class Port implements Network {
    private final String name;
    private final Context context;

    Port(String name, Context context) {
      this.name = name;
      this.context = context;
    }

    @Override
    public String self() {
      return name;
    }

    @Override
    public Set<String> listed() {
      return Set.copyOf(NAMES);
    }

    @Override
    public Set<String> members() {
      return views.get(name);
    }

    @Override
    public void send(String node, Buffer message) {
      if (!lost.test(EnvelopeCodec.read(message))) {
        receivers.getOrDefault(node, unheard -> {}).accept(message);
      }
    }

    @Override
    public Future<Void> listen(Consumer<Buffer> receiver) {
      receivers.put(name, message -> context.runOnContext(unused -> receiver.accept(message)));
      return Future.succeededFuture();
    }
  }
}
