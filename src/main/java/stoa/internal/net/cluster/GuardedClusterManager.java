package stoa.internal.net.cluster;

import static java.util.Objects.requireNonNull;

import com.hazelcast.config.Config;
import com.hazelcast.config.SocketInterceptorConfig;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.instance.EndpointQualifier;
import com.hazelcast.instance.impl.DefaultNodeContext;
import com.hazelcast.instance.impl.DefaultNodeExtension;
import com.hazelcast.instance.impl.HazelcastInstanceFactory;
import com.hazelcast.instance.impl.NodeExtension;
import com.hazelcast.nio.MemberSocketInterceptor;
import io.vertx.core.Completable;
import io.vertx.spi.cluster.hazelcast.HazelcastClusterManager;
import java.util.UUID;

/**
 * Hazelcast for Vert.x, with a {@link MemberHandshake} on every connection. Open-source Hazelcast
 * has no setting for that, so this extends two of its inner classes; check it at each upgrade.
 */
final class GuardedClusterManager extends HazelcastClusterManager {
  static final String NODE_ID_ATTRIBUTE = "__vertx.nodeId";

  private final HazelcastInstance hazelcast;

  private GuardedClusterManager(HazelcastInstance hazelcast) {
    super(hazelcast);
    this.hazelcast = hazelcast;
  }

  /** Starts Hazelcast, and waits until it has joined the others or found none. */
  static GuardedClusterManager start(Config config, ClusterKey key) {
    config.setProperty("hazelcast.shutdownhook.enabled", "false");
    config.getMemberAttributeConfig().setAttribute(NODE_ID_ATTRIBUTE, UUID.randomUUID().toString());
    requireNonNull(
            config.getAdvancedNetworkConfig().getEndpointConfigs().get(EndpointQualifier.MEMBER))
        .setSocketInterceptorConfig(new SocketInterceptorConfig().setEnabled(true));
    var handshake = new MemberHandshake(key);
    var context =
        new DefaultNodeContext() {
          @Override
          public NodeExtension createNodeExtension(com.hazelcast.instance.impl.Node node) {
            return new DefaultNodeExtension(node) {
              @Override
              public MemberSocketInterceptor getSocketInterceptor(EndpointQualifier endpoint) {
                return handshake;
              }
            };
          }
        };
    return new GuardedClusterManager(
        HazelcastInstanceFactory.newHazelcastInstance(config, null, context));
  }

  /** Vert.x does not stop an instance that it was given. */
  @Override
  public void leave(Completable<Void> done) {
    super.leave(
        (left, failure) -> {
          Runnable stop =
              () -> {
                try {
                  hazelcast.shutdown();
                } finally {
                  done.complete(null, failure);
                }
              };
          new Thread(stop, "stoa-leave").start();
        });
  }
}
