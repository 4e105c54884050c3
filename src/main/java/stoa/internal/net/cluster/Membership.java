package stoa.internal.net.cluster;

import com.hazelcast.config.Config;
import com.hazelcast.config.JavaSerializationFilterConfig;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.config.MultiMapConfig;
import com.hazelcast.config.ServerSocketEndpointConfig;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stoa.internal.market.BadInput;

/**
 * A node's place in its cluster.
 *
 * @param busPort the event bus's port on the same host, or 0 for any free one
 * @param members nodes to join, with or without this one
 */
public record Membership(NodeAddress self, int busPort, List<NodeAddress> members) {
  static final String NAME_ATTRIBUTE = "stoa.node";

  private static final Map<String, String> PROPERTIES =
      Map.ofEntries(
          Map.entry("hazelcast.phone.home.enabled", "false"),
          Map.entry("hazelcast.logging.type", "jdk"),
          Map.entry("hazelcast.health.monitoring.level", "OFF"),
          Map.entry("hazelcast.socket.bind.any", "false"),
          // A silent node is replaced after 5 s, and is taken back within seconds of its return.
          Map.entry("hazelcast.heartbeat.interval.seconds", "1"),
          Map.entry("hazelcast.max.no.heartbeat.seconds", "5"),
          // This is also a count of retries, the first few immediate; too few would split the
          // survivors.
          Map.entry("hazelcast.mastership.claim.timeout.seconds", "30"),
          Map.entry("hazelcast.merge.first.run.delay.seconds", "2"),
          Map.entry("hazelcast.merge.next.run.delay.seconds", "2"),
          Map.entry("hazelcast.wait.seconds.before.join", "0"),
          Map.entry("hazelcast.max.join.seconds", "30"),
          Map.entry("hazelcast.graceful.shutdown.max.wait", "5"),
          // Hazelcast holds nothing but the event bus's few addresses.
          Map.entry("hazelcast.partition.count", "7"));

  public Membership {
    BadInput.unless(
        busPort >= 0 && busPort <= 65_535 && busPort != self.port(),
        "--cluster-bus-port must be from 0 to 65535, and not the port of --cluster");
  }

  /** Refuses addresses that this node cannot listen on. */
  public void check() {
    self.checkOwn("--cluster");
    if (busPort != 0) {
      new NodeAddress(self.host(), busPort).checkOwn("--cluster-bus-port");
    }
  }

  /** Hazelcast with these members alone: it looks for no others, and reports to nobody. */
  Config hazelcast(String store) {
    NodeAddress own = self.resolved();
    // Named for the store, so that nodes on different databases never join.
    var config = new Config().setClusterName("stoa-" + store);
    PROPERTIES.forEach(config::setProperty);
    config.setProperty("hazelcast.local.localAddress", own.host());
    config.getMemberAttributeConfig().setAttribute(NAME_ATTRIBUTE, own.toString());
    config.getMetricsConfig().setEnabled(false);
    config
        .getSerializationConfig()
        .setJavaSerializationFilterConfig(new JavaSerializationFilterConfig());
    config.addMultiMapConfig(
        new MultiMapConfig("__vertx.subs")
            .setValueCollectionType(MultiMapConfig.ValueCollectionType.SET));
    // The plain network also serves Hazelcast's clients, and its writer spins on a connection to
    // a frozen node until the heartbeats between the healthy ones starve.
    JoinConfig join =
        config
            .getAdvancedNetworkConfig()
            .setEnabled(true)
            .setMemberEndpointConfig(
                new ServerSocketEndpointConfig().setPort(own.port()).setPortAutoIncrement(false))
            .getJoin();
    join.getMulticastConfig().setEnabled(false);
    join.getAutoDetectionConfig().setEnabled(false);
    join.getTcpIpConfig()
        .setEnabled(true)
        .setConnectionTimeoutSeconds(2)
        .setMembers(
            Stream.concat(Stream.of(own), members.stream())
                .map(NodeAddress::toString)
                .distinct()
                .toList());
    return config;
  }

  Set<String> names() {
    return Stream.concat(Stream.of(self), members.stream())
        .map(member -> member.resolved().toString())
        .collect(Collectors.toUnmodifiableSet());
  }
}
