package stoa.internal.net.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stoa.internal.files.Json;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.ServerProcess;
import stoa.internal.net.server.TestServer;
import stoa.internal.net.server.TestSocket;
import stoa.internal.trading.journal.TestPostgres;

/** Real nodes on a real database, while nothing fails or all does. */
@Tag("external")
class ClusterTest {
  @Test
  void makesTheSameOffersAsASingleServer() {
    try (var single = TestServer.inMemory();
        var nodes = new Nodes(TestPostgres.shared().newDatabase(), 3, ServerProcess.QUICK)) {
      int owner = 0;
      for (String mechanism : List.of("pivotal", "bid-price", "forecast")) {
        String id = nodes.idsOwnedBy(owner++, "m").findFirst().orElseThrow();
        String request =
            "'id': '"
                + id
                + "', 'seed': 7, 'deal': true, 'mechanism': '"
                + mechanism
                + "', 'scenario': "
                + RecordingBuyers.scenario(60);
        single.api().open(request);
        nodes.api(0).open(request);
        try (var watcher =
            new TestSocket(
                nodes.api(owner % 3),
                "/v1/markets/" + id + "/watch?from=1",
                "Authorization",
                "Bearer " + Api.TOKEN)) {
          assertThat(trade(id, nodes::api)).hasSize(120).isEqualTo(trade(id, node -> single.api()));
          watcher.expect("snapshot");
          nodes
              .api(1)
              .market(id)
              .log()
              .forEach(line -> assertThat(watcher.next()).isEqualTo(Json.tree(line)));
        }
      }
    }
  }

  /** All that sixty buyers hear, each at the next node, but for what no seed fixes. */
  private static List<JsonNode> trade(String id, IntFunction<Api> node) {
    var heard = new ArrayList<JsonNode>();
    for (int buyer = 0; buyer < 60; buyer++) {
      try (TestSocket connection = node.apply(buyer % 3).market(id).connect()) {
        var offer =
            (ObjectNode) connection.arrive("b" + buyer, TestSocket.newKey()).expect("offer");
        heard.add(offer.remove(List.of("commitment", "deadlineMs")));
        heard.add(connection.answerTruthfully(offer).expect("result"));
      }
    }
    return heard;
  }

  @Test
  void aNodeAloneNamesTheMissingMemberAndOutlastsItsDatabase() {
    String self = "127.0.0.1:" + ServerProcess.freePort();
    String absent = "127.0.0.1:" + ServerProcess.freePort();
    try (var postgres = new TestPostgres();
        var node =
            ServerProcess.serve(
                postgres.newDatabase(), 0, "--cluster", self, "--members", self + "," + absent)) {
      assertThat(node.after("cannot reach member ")).startsWith(absent);
      Api.Market market =
          node.api().open("'scenario': 'three-types', 'deal': true, 'deadlineMs': 600000");
      TestSocket ann = market.connect().arrive("ann", TestSocket.newKey());
      JsonNode offer = ann.expect("offer");
      postgres.crash();
      assertThat(ann.answerTruthfully(offer).error()).isEqualTo("unavailable");
      postgres.start();
      ann.answerTruthfully(offer).expect("result");
      assertThat(node.terminate()).isZero();
      assertThat(node.output()).doesNotContain("hunter2", "\tat ");
    }
  }
}
