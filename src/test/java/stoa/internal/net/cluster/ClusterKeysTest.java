package stoa.internal.net.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpRequest;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stoa.internal.engine.draws.Hashes;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.ServerProcess;
import stoa.internal.trading.journal.TestPostgres;

class ClusterKeysTest {
  @Test
  void aKeyWorksAndEndsOnEveryNodeAtOnce() {
    try (var cluster = new TestCluster()) {
      check(cluster.apis());
    }
  }

  @Test
  @Tag("external")
  void soItDoesOnPostgresWhichHasOnlyItsHash() {
    String database = TestPostgres.shared().newDatabase();
    try (var nodes = new Nodes(database, 2, ServerProcess.QUICK)) {
      String key = check(List.of(nodes.api(0), nodes.api(1)));
      assertThat(TestPostgres.shared().dump(database)).contains(Hashes.of(key)).doesNotContain(key);
      assertThat(nodes.output())
          .contains("key \"front\": POST /v1/markets/inn/orders")
          .doesNotContain(key);
    }
  }

  /** Gives a key that is left in use. */
  private static String check(List<Api> nodes) {
    nodes
        .get(0)
        .open("'id': 'inn', 'mode': 'shop', 'mechanism': 'greedy', 'scenario': 'hotel-night'");
    String wanted = "{'name': 'front', 'scope': 'orders', 'market': 'inn'}";
    String order = "{'id': 'o', 'items': ['standard'], 'limit': 1000}";
    String key = nodes.get(0).post("/v1/keys", wanted).ok().json().path("key").asText();
    for (Api node : nodes) {
      node.withToken(key).market("inn").post("/orders", order).ok();
      assertThat(node.withToken(key).market("inn").get("/orders").error())
          .isEqualTo("403 forbidden");
    }
    assertThat(
            nodes
                .get(1)
                .call("DELETE", "/v1/keys/front", HttpRequest.BodyPublishers.noBody())
                .status())
        .isEqualTo(204);
    String next = nodes.get(1).post("/v1/keys", wanted).ok().json().path("key").asText();
    for (Api node : nodes) {
      assertThat(node.withToken(key).market("inn").get("/orders/o").status()).isEqualTo(401);
      node.withToken(next).market("inn").get("/orders/o").ok();
    }
    return next;
  }
}
