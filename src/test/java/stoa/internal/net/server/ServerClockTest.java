package stoa.internal.net.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import stoa.internal.trading.journal.MemoryJournal;

class ServerClockTest {
  @Test
  void everyModeLivesByTheGivenClock() {
    var now = new AtomicReference<>(Instant.parse("2031-03-29T23:30:00Z"));
    try (var server = new TestServer(new MemoryJournal(), now::get)) {
      Api api = server.api();
      Api.Market turns = api.open(WithServer.SHOP);
      Api.Market shop = api.open(WithServer.SHOP + ", 'mode': 'shop'");
      Api.Market game = api.market(TestGame.open(api, WithServer.SHOP + ", 'rounds': 1").id());
      shop.post("/orders", "{'id': 'o', 'items': ['a'], 'limit': 10, 'holdMs': 3600000}").ok();
      assertThat(shop.get("/prices").json().path("prices").has("a")).isFalse();

      now.set(Instant.parse("2031-03-30T00:30:00Z"));
      assertThat(shop.get("/prices").json().path("prices").has("a")).isTrue();
      assertThat(shop.get("/orders/o").json().path("status").asText()).isEqualTo("expired");
      for (Api.Market market : List.of(turns, shop, game)) {
        JsonNode closed = market.post("/close", "").ok().json();
        assertThat(closed.path("openedAt").asText()).startsWith("2031-03-29T23:30:00");
        assertThat(closed.path("closedAt").asText()).startsWith("2031-03-30T00:30:00");
      }
    }
  }
}
