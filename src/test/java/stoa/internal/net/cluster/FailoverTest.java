package stoa.internal.net.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.Await;
import stoa.internal.net.server.ServerProcess;
import stoa.internal.net.server.TestSocket;
import stoa.internal.trading.journal.TestPostgres;

/** Three real nodes on a real database, with buyers trading through all of them. */
@Tag("external")
class FailoverTest {
  private TestPostgres postgres;
  private Nodes nodes;
  private RecordingBuyers recorded;

  @BeforeEach
  void start() {
    postgres = new TestPostgres();
    nodes = new Nodes(postgres.newDatabase(), 3, ServerProcess.QUICK);
    recorded = new RecordingBuyers(List.of(nodes.api(0), nodes.api(1), nodes.api(2)));
    for (int node = 0; node < 3; node++) {
      recorded.join(owned(node, "all"), 0, 1, 2);
      recorded.join(owned(node, "far"), (node + 1) % 3, (node + 2) % 3);
    }
    recorded.awaitTrade(".*");
    awaitSpread();
  }

  @AfterEach
  void stop() throws IOException {
    try (TestPostgres database = postgres;
        Nodes all = nodes;
        RecordingBuyers buyers = recorded) {
      if (all != null) {
        Files.writeString(
            Files.createDirectories(Path.of("target")).resolve("failover.log"), all.output());
        assertThat(all.output()).doesNotContain("hunter2", Api.TOKEN, "\tat ");
      }
    }
  }

  private String owned(int node, String prefix) {
    return nodes.idsOwnedBy(node, prefix).findFirst().orElseThrow();
  }

  private void awaitSpread() {
    for (int node = 0; node < 3; node++) {
      Api api = nodes.api(node);
      Await.until("each node runs its own markets", () -> api.metric("stoa_markets_open") == 2);
    }
  }

  private void recoverAndFinish() {
    nodes.awaitWhole();
    recorded.awaitTrade(".*");
    awaitSpread();
    recorded.finishAndCheck();
  }

  @Test
  void anOwnerIsKilled() {
    nodes.process(0).close();
    recorded.awaitTrade(owned(0, "far") + "@.");
    nodes.start(0);
    recoverAndFinish();
  }

  @Test
  void twoOfThreeAreKilled() {
    String id = owned(0, "rest");
    nodes.api(0).open("'id': '" + id + "', 'scenario': 'three-types', 'deal': true");
    nodes.process(0).close();
    nodes.process(2).close();
    assertThat(nodes.api(1).market(id).trade()).hasSize(14);
    nodes.start(0);
    nodes.start(2);
    recoverAndFinish();
  }

  @Test
  void anOwnerIsFrozenUntilItIsReplacedAndThenWakes() {
    String id = owned(1, "contested");
    nodes
        .api(0)
        .open(
            "'id': '"
                + id
                + "', 'mechanism': 'greedy', 'deadlineMs': 600000, 'scenario': {'items': [{'id':"
                + " 'last'}], 'buyers': [{'repeat': 2, 'types': [{'probability': 1, 'values':"
                + " {'last': 5}}]}]}");
    String key = TestSocket.newKey();
    TestSocket atOldOwner = nodes.api(1).market(id).connect().arrive("ann", key);
    JsonNode offer = atOldOwner.expect("offer");

    nodes.signal(1, "STOP");
    atOldOwner.choose(1, "last");
    // Markets in which a buyer at the frozen node holds the offer must wait for that buyer.
    recorded.awaitTrade(owned(1, "far") + "@.");
    TestSocket atNewOwner = nodes.api(0).market(id).connect().arrive("ann", key);
    assertThat(atNewOwner.expect("offer").path("prices")).isEqualTo(offer.path("prices"));
    JsonNode passed = atNewOwner.choose(1, null).expect("result");
    atNewOwner.arrive("bob", TestSocket.newKey()).expect("offer");
    assertThat(atNewOwner.choose(2, "last").expect("result").path("reason").asText())
        .isEqualTo("bought");

    nodes.signal(1, "CONT");
    assertThat(atOldOwner.expect("result"))
        .as("ann's late choice of the unit that bob has")
        .isEqualTo(passed);
    assertThat(nodes.api(1).market(id).status().findValuesAsText("buyer")).containsExactly("bob");
    assertThat(nodes.api(1).market(id).audit().ledger().closed()).isTrue();
    recoverAndFinish();
  }

  @Test
  void theDatabaseCrashesAndRestarts() {
    postgres.crash();
    nodes.process(0).after("journal");
    postgres.start();
    recoverAndFinish();
  }

  @Test
  void anOwnerLeaves() {
    assertThat(nodes.process(2).terminate()).isZero();
    recorded.awaitTrade(owned(2, "far") + "@.");
    nodes.start(2);
    recoverAndFinish();
  }
}
