package stoa.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import stoa.internal.net.server.Await;
import stoa.internal.net.server.ServerProcess;

/**
 * What must hold when this build serves a store of the release. The tests share one server, so
 * those that read come before those that trade.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
abstract class StoreChecks {
  /** How many events a restart or a trade writes is no promise. */
  static final Subset ANSWERS = Subset.FIGURES.except("events");

  private ServerProcess server;
  private Path folder;
  Client client;

  /** Makes a copy of the store, and returns what {@code --data} takes for it. */
  abstract String restore(Path emptyFolder) throws IOException;

  abstract int marketCount();

  @BeforeAll
  void serve(@TempDir Path data, @TempDir Path scratch) throws IOException {
    folder = scratch;
    // With no --token, so that the stored one must still work.
    server =
        new ServerProcess(
            ServerProcess.command(
                ServerProcess.QUICK, "serve", "--port", "0", "--data", restore(data)));
    client = new Client(server.url());
    Await.until("the markets are back", () -> !client.get("/v1/markets").contains("unavailable"));
  }

  @AfterAll
  void stop() {
    if (server != null) {
      server.close();
    }
  }

  @Test
  @Order(1)
  void everyLogAndReceiptIsServedAsItWas() {
    JsonNode markets = Release.parse(client.get("/v1/markets"));
    assertThat(markets).hasSize(marketCount());
    for (JsonNode market : markets) {
      String id = market.get("id").asText();
      assertThat(log(id)).startsWith(Release.text("logs/" + id + ".jsonl"));
      JsonNode status = Release.parse(client.get("/v1/markets/" + id));
      for (String field : List.of("openedAt", "closedAt", "mode", "seed")) {
        assertThat(market.path(field)).as(id + "'s " + field).isEqualTo(status.path(field));
      }
      assertThat(Instant.parse(market.get("openedAt").asText()).toEpochMilli())
          .isEqualTo(Release.parseLines(log(id)).get(0).get("at").asLong());
      if (market.get("status").asText().equals("closed")) {
        JsonNode receipt = Release.parse(Release.text("receipts/" + id + ".json"));
        int visit = id.endsWith("-closed") ? 4 : 1;
        Subset.EXACT.check(id + "'s receipt", receipt, Release.parse(client.receipt(id, visit)));
      }
    }
  }

  @Test
  @Order(2)
  void replayReadsTheStore(@TempDir Path untouched) throws IOException {
    String data = restore(untouched);
    Set<String> some = Set.of("pivotal-discard-open", "dealt", "resumed");
    assertThat(RecordedCommand.in("replay"))
        .map(replay -> replay.recording().get("json"))
        .filteredOn(found -> !found.has("receipt") && some.contains(found.path("market").asText()))
        .hasSameSizeAs(some)
        .allSatisfy(
            found -> {
              String id = found.get("market").asText();
              String now =
                  RecordedCommand.run(0, "replay", "--data", data, "--market", id, "--json");
              Subset.EXACT.check(id, found, Release.parse(now));
            });
  }

  @Test
  @Order(3)
  void routesAndWatchersAnswerAsTheyDid() throws InterruptedException {
    client.repeat("read", ANSWERS);
    assertThat(client.get("/metrics")).contains(Release.text("metrics.txt").lines().toList());
  }

  @Test
  @Order(4)
  void openMarketsTradeOnToTheCloseAtTheSamePrices() throws Exception {
    List<String> open =
        Release.parse(client.get("/v1/markets"))
            .valueStream()
            .filter(market -> market.get("status").asText().equals("open"))
            .map(market -> market.get("id").asText())
            .filter(id -> !id.startsWith("postgres"))
            .toList();
    assertThat(open).hasSize(15);
    client.repeat("resume", ANSWERS);
    for (String id : open) {
      verifyClosed(id);
    }
  }

  @Test
  @Order(5)
  void newMarketsOpenAndTradeAsTheyDid() throws Exception {
    Subset salted = ANSWERS.except("commitment", "seats", "key");
    client.repeat("open", salted);
    for (RecordedCommand command : RecordedCommand.in("with-server")) {
      command.check(salted, Map.of("server", client.url(), "socket", client.socketUrl()));
    }
  }

  /** Checks a log that the release began and this build ended, and a receipt from it. */
  void verifyClosed(String id) throws IOException {
    String begun = Release.text("logs/" + id + ".jsonl");
    String commitment = Release.parseLines(begun).get(0).get("commitment").asText();
    String whole = log(id);
    assertThat(whole).startsWith(begun);
    JsonNode found = replay(whole, commitment);
    assertThat(found.get("status").asText()).as(id).isEqualTo("closed");
    assertThat(found.get("drawsChecked").asBoolean()).as(id).isTrue();
    assertThat(found.get("lotteriesDerived").asInt()).as(id).isEqualTo(6);
    JsonNode receipt = replay(client.receipt(id, 4), commitment);
    assertThat(receipt.get("lotteriesDerived").asInt()).as(id).isEqualTo(1);
  }

  private JsonNode replay(String text, String commitment) throws IOException {
    String file = Files.writeString(folder.resolve("to-replay"), text).toString();
    return Release.parse(
        RecordedCommand.run(0, "replay", file, "--commitment", commitment, "--json"));
  }

  private String log(String id) {
    return client.get("/v1/markets/" + id + "/events");
  }
}
