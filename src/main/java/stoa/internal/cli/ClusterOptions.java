package stoa.internal.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import stoa.internal.market.BadInput;
import stoa.internal.net.cluster.Membership;
import stoa.internal.net.cluster.NodeAddress;
import stoa.internal.trading.journal.PostgresUrl;

/** The flags that make a server one node of several. */
final class ClusterOptions {
  @Option(
      names = "--cluster",
      paramLabel = "HOST:PORT",
      description =
          "Be one node of several on a PostgreSQL database, and listen for the others here. Keep it"
              + " private.")
  @Nullable String self;

  @Option(
      names = "--members",
      paramLabel = "HOST:PORT",
      split = ",",
      description = "The --cluster addresses of all the nodes.")
  List<String> members = new ArrayList<>();

  @Option(
      names = "--cluster-bus-port",
      paramLabel = "PORT",
      description = "A second private port, for relayed requests (default: any free one).")
  int busPort;

  /** This node's place, or null for a server that runs alone. */
  @Nullable Membership check(String data) {
    if (self == null) {
      BadInput.unless(
          members.isEmpty() && busPort == 0,
          "give this node's own address with --cluster HOST:PORT");
      return null;
    }
    BadInput.unless(
        !members.isEmpty(), "--cluster needs --members, the addresses of all the nodes");
    BadInput.unless(
        PostgresUrl.isUrl(data),
        "--cluster needs a database that all nodes share: --data postgres://…");
    var membership =
        new Membership(
            NodeAddress.parse("--cluster", self),
            busPort,
            members.stream().map(member -> NodeAddress.parse("--members", member)).toList());
    membership.check();
    return membership;
  }
}
