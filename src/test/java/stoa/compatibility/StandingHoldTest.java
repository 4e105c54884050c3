package stoa.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.TestServer;
import stoa.internal.trading.journal.DataDirectory;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.journal.SqliteJournal;
import stoa.internal.trading.log.ShopAudit;

/** An upgrade so quick that a hold of the release has not run out. */
class StandingHoldTest {
  @Test
  void itIsConfirmedAtItsPrice(@TempDir Path data) throws IOException {
    List<JsonNode> log = Release.parseLines(Release.SECOND.text("logs/shop-held.jsonl"));
    JsonNode hold = log.get(log.size() - 1);
    var clock = InstantSource.fixed(Instant.ofEpochMilli(hold.get("at").asLong() + 1000));
    try (DataDirectory directory = DataDirectory.lock(Release.SECOND.copyStore(data));
        Journal journal = SqliteJournal.open(directory);
        var server = new TestServer(journal, clock)) {
      Api.Market shop = server.api().market("shop-held");
      assertThat(shop.status().at("/held/loft").asInt()).isOne();
      JsonNode order = shop.post("/orders/held/confirm", "").ok().json();
      assertThat(order.get("status").asText()).isEqualTo("sold");
      assertThat(order.get("price")).isEqualTo(hold.get("price"));
      shop.post("/close", "").ok();
      assertThat(new ShopAudit(journal.lines("shop-held")).drawsChecked()).isTrue();
    }
  }
}
