package stoa.internal.net.cluster;

import com.hazelcast.cluster.Member;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.spi.cluster.hazelcast.HazelcastClusterManager;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import stoa.internal.market.Shortage;
import stoa.internal.trading.journal.PostgresJournal;
import stoa.internal.trading.journal.VertxFactory;
import stoa.internal.trading.runtime.Markets;
import stoa.internal.trading.runtime.RuntimeContext;

/**
 * This server as a member of a cluster: Hazelcast tells who is up, and the event bus reaches them.
 */
public final class Node implements Network {
  /** Hazelcast warns of much that is routine here, and {@link Ownership} logs what matters. */
  private static final Logger HAZELCAST = Logger.getLogger("com.hazelcast");

  /** Hazelcast logs a severe error when a node that was frozen still acts as a member. */
  private static final Logger CLAIMS =
      Logger.getLogger("com.hazelcast.internal.cluster.impl.operations");

  /** A node that speaks another protocol must use another address. */
  private static final String ADDRESS = "stoa.3.";

  private final Vertx vertx;
  private final HazelcastClusterManager manager;
  private final String self;
  private final Set<String> listed;

  /** On the event bus. A node that restarts gets a new one, so nothing is routed to its past. */
  private final Map<String, String> addresses = new HashMap<>();

  private Node(Vertx vertx, HazelcastClusterManager manager, Membership membership) {
    this.vertx = vertx;
    this.manager = manager;
    self = membership.self().resolved().toString();
    listed = membership.names();
  }

  /** Joins the nodes that use this store, or starts a cluster if none is up. */
  public static Node join(Membership membership, PostgresJournal store) {
    return join(membership, store.id(), new ClusterKey(store.clusterKey(ClusterKey.generate())));
  }

  static Node join(Membership membership, String store, ClusterKey key) {
    HAZELCAST.setLevel(Level.SEVERE);
    CLAIMS.setLevel(Level.OFF);

    VertxOptions options = VertxFactory.options();
    options
        .getEventBusOptions()
        .setHost(membership.self().resolved().host())
        .setPort(membership.busPort())
        .setConnectTimeout(3000);
    key.protect(options.getEventBusOptions());
    try {
      var manager = GuardedClusterManager.start(membership.hazelcast(store), key);
      return new Node(
          Vertx.builder().with(options).withClusterManager(manager).buildClustered().await(),
          manager,
          membership);
    } catch (Exception e) {
      throw new Shortage("cannot join the cluster as " + membership.self() + ": " + e.getMessage());
    }
  }

  /** Closing it leaves the cluster. */
  public Vertx vertx() {
    return vertx;
  }

  public Markets markets(RuntimeContext runtime) {
    return new ClusterMarkets(runtime, this);
  }

  @Override
  public String self() {
    return self;
  }

  @Override
  public Set<String> listed() {
    return listed;
  }

  @Override
  public Set<String> members() {
    addresses.clear();
    // A node whose Hazelcast has failed sees nobody, not even itself, and so owns nothing.
    if (manager.getHazelcastInstance().getLifecycleService().isRunning()) {
      addresses.put(self, ADDRESS + manager.getNodeId());
      for (Member member : manager.getHazelcastInstance().getCluster().getMembers()) {
        addresses.put(
            member.getAttribute(Membership.NAME_ATTRIBUTE),
            ADDRESS + member.getAttribute(GuardedClusterManager.NODE_ID_ATTRIBUTE));
      }
    }
    return Set.copyOf(addresses.keySet());
  }

  @Override
  public void send(String node, Buffer message) {
    if (addresses.containsKey(node) || members().contains(node)) {
      vertx.eventBus().send(addresses.get(node), message);
    }
  }

  @Override
  public Future<Void> listen(Consumer<Buffer> receiver) {
    return vertx
        .eventBus()
        .<Buffer>consumer(ADDRESS + manager.getNodeId(), message -> receiver.accept(message.body()))
        .completion();
  }
}
