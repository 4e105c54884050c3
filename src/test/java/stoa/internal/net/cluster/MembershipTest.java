package stoa.internal.net.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.hazelcast.config.Config;
import com.hazelcast.config.ConfigAccessor;
import com.hazelcast.config.JoinConfig;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoa.internal.net.server.ServerProcess;
import stoa.internal.testing.Run;

class MembershipTest {
  private static final String DATABASE =
      "postgres://ann:hunter2@127.0.0.1:" + ServerProcess.freePort() + "/shop";

  @Test
  void hazelcastTalksToTheListedMembersAlone() {
    Config config =
        new Membership(
                new NodeAddress("127.0.0.1", 5701), 0, List.of(new NodeAddress("127.0.0.1", 5702)))
            .hazelcast("store");
    JoinConfig join = ConfigAccessor.getActiveMemberNetworkConfig(config).getJoin();
    assertThat(join.getTcpIpConfig().getMembers())
        .containsExactly("127.0.0.1:5701", "127.0.0.1:5702");
    assertThat(
            List.of(
                join.getMulticastConfig().isEnabled(),
                join.isAutoDetectionEnabled(),
                ConfigAccessor.getActiveMemberNetworkConfig(config).isPortAutoIncrement()))
        .containsOnly(false);
    assertThat(config.getProperties())
        .containsEntry("hazelcast.phone.home.enabled", "false")
        .containsEntry("hazelcast.socket.bind.any", "false");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--members 127.0.0.1:5701|--cluster HOST:PORT",
        "--cluster 127.0.0.1:5701|needs --members",
        "--cluster 127.0.0.1 --members 127.0.0.1:5701|--cluster takes HOST:PORT",
        "--cluster 127.0.0.1:5701 --members 127.0.0.1:70000|--members takes HOST:PORT",
        "--cluster postgres://ann:hunter2@db --members 127.0.0.1:5701|not a URL",
        "--cluster 0.0.0.0:5701 --members 127.0.0.1:5701|others reach this node",
        "--cluster 127.0.0.1:5701 --members 127.0.0.1:5701 --cluster-bus-port 5701|not the port of"
            + " --cluster"
      })
  void refusesBadFlags(String flags, String message) {
    assertThat(Run.stoa((Object[]) ("serve --data " + DATABASE + " " + flags).split(" ")).refusal())
        .contains(message)
        .doesNotContain("hunter2");
  }

  @Test
  void needsADatabase() {
    assertThat(
            Run.stoa("serve", "--cluster", "127.0.0.1:5701", "--members", "127.0.0.1:5701")
                .refusal())
        .contains("--data postgres://");
  }

  @Test
  void namesAPortThatIsTaken() throws IOException {
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String address = "127.0.0.1:" + taken.getLocalPort();
      Run run = Run.stoa("serve", "--data", DATABASE, "--cluster", address, "--members", address);
      assertThat(run.status()).isEqualTo(1);
      assertThat(run.err()).contains("cannot listen on " + address, "--cluster");
    }
  }
}
