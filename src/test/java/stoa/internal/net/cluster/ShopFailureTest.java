package stoa.internal.net.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stoa.internal.net.server.ServerProcess;
import stoa.internal.net.server.ShopTraffic;
import stoa.internal.net.server.TestSocket;
import stoa.internal.testing.Run;
import stoa.internal.trading.journal.TestPostgres;

/** A shop in real processes that are killed with SIGKILL while callers race. */
@Tag("external")
class ShopFailureTest {
  @Test
  void aServerIsKilledAndStartedAgain(@TempDir Path data) {
    int port = ServerProcess.freePort();
    ServerProcess server = ServerProcess.serve(data, port);
    try (var traffic = new ShopTraffic(List.of(server.api()), "shop")) {
      for (int kill = 0; kill < 2; kill++) {
        traffic.awaitTrade();
        server.close();
        server = ServerProcess.serve(data, port);
      }
      traffic.awaitTrade();
      traffic.finishAndCheck(server.api());
    } finally {
      server.close();
    }
    assertThat(
            Run.stoa("replay", "--data", data, "--market", "shop", "--json")
                .json()
                .path("drawsChecked")
                .asBoolean())
        .isTrue();
  }

  @Test
  void itsOwnerIsKilledAndAnotherNodeTakesOver() {
    try (var nodes = new Nodes(TestPostgres.shared().newDatabase(), 2, ServerProcess.QUICK)) {
      String id = nodes.idsOwnedBy(0, "shop").findFirst().orElseThrow();
      try (var traffic = new ShopTraffic(List.of(nodes.api(0), nodes.api(1)), id);
          var listener = new TestSocket(nodes.api(1), "/v1/markets/" + id + "/prices")) {
        listener.expect("prices");
        traffic.awaitTrade();
        nodes.process(0).close();
        traffic.awaitTrade();
        traffic.finishAndCheck(nodes.api(1));
        while (!listener.expect("prices").has("closed")) {
          // It has stayed connected, and hears the rest from the new owner.
        }
        listener.expect("closed");
      }
    }
  }
}
