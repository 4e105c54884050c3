package stoa.internal.net.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.Await;
import stoa.internal.net.server.Bystander;
import stoa.internal.net.server.ServerProcess;
import stoa.internal.net.server.StoredMarkets;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.journal.PostgresJournal;
import stoa.internal.trading.journal.PostgresUrl;
import stoa.internal.trading.journal.TestPostgres;

/** A node with a heap of 256 MB takes over another's markets, while a buyer trades on it. */
@Tag("external")
class TakeoverTest {
  /** The most that a store holds by default is tried with {@code -Dmarkets=9999}. */
  private static final int MARKETS = Integer.getInteger("markets", 1500);

  @Test
  void theSurvivorRunsEveryMarket() {
    try (var postgres = new TestPostgres()) {
      String database = postgres.newDatabase();
      try (Journal journal = PostgresJournal.open(PostgresUrl.parse(database, Map.of()), false)) {
        StoredMarkets.add(journal, "night", MARKETS, "'scenario': 'hotel-night'");
      }
      try (var nodes = new Nodes(database, 2, ServerProcess.QUICK)) {
        Api survivor = nodes.api(0);
        StoredMarkets.awaitReady(nodes.api(1));
        StoredMarkets.awaitReady(survivor);
        try (var bystander =
            new Bystander(survivor, nodes.idsOwnedBy(0, "own").findFirst().orElseThrow())) {
          assertThat(survivor.metric("stoa_markets_open")).isLessThan(MARKETS);
          nodes.process(1).close();
          Await.until("it is alone", () -> survivor.metric("stoa_cluster_members") == 1);
          StoredMarkets.awaitReady(survivor);
          assertThat(survivor.metric("stoa_markets_open")).isEqualTo(MARKETS + 1);
          bystander.awaitTrade();
        }
        assertThat(nodes.process(0).terminate()).isZero();
        assertThat(nodes.output()).doesNotContain("OutOfMemoryError", "larger heap");
      }
    }
  }
}
