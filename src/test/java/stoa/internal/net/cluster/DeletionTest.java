package stoa.internal.net.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import stoa.internal.net.server.Api;

class DeletionTest {
  private static final String ID = TestCluster.id(0, 1);
  private static final String REQUEST =
      "'id': '" + ID + "', 'scenario': 'three-types', 'deal': true, 'deadlineMs': 600000";

  @Test
  void anyNodeDeletesAClosedMarketAndItsIdServesAgain() {
    try (var cluster = new TestCluster()) {
      Api.Market market = cluster.api(2).open(REQUEST);
      assertThat(market.delete().error()).isEqualTo("409 still_open");
      market.trade();
      assertThat(cluster.api(2).withToken(null).market(ID).delete().error())
          .isEqualTo("401 unauthorized");
      assertThat(market.delete()).isEqualTo(new Api.Reply(204, ""));
      for (Api api : cluster.apis()) {
        assertThat(api.get("/v1/markets").json()).isEmpty();
        for (String route : List.of("", "/info", "/events")) {
          assertThat(api.market(ID).get(route).error()).isEqualTo("404 not_found");
        }
      }
      assertThat(market.delete().error()).isEqualTo("404 not_found");
      int steps = cluster.api(1).open(REQUEST + ", 'seed': 2").trade().size();
      assertThat(market.audit().offers()).isPositive().isEqualTo(steps);
    }
  }
}
