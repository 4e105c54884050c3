package stoa.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.Await;
import stoa.internal.net.server.ServerProcess;

/**
 * What must hold when this build serves a store of a release. The tests share one server, so those
 * that read come before those that trade.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
abstract class StoreChecks {
  /** How many events a restart or a trade writes is no promise, and nor is the time left. */
  private static final Subset ANSWERS = Subset.FIGURES.except("events", "clockEndsAt", "leftMs");

  private static final Subset ANSWERS_WITH_TIMES =
      ANSWERS.except("placedAt", "expiresAt", "closedAt");

  private final Release release;
  private final Store store;
  private ServerProcess server;
  private Path folder;
  Client client;

  StoreChecks(Release release, Store store) {
    this.release = release;
    this.store = store;
  }

  @BeforeAll
  void serve(@TempDir Path data, @TempDir Path scratch) throws IOException {
    folder = scratch;
    // With no --token, so that the stored one must still work.
    server =
        new ServerProcess(
            ServerProcess.command(
                List.of(
                    "-Xmx2g",
                    "-XX:+UseSerialGC",
                    "-XX:TieredStopAtLevel=1",
                    FirstPivotalPricing.OPTION),
                "serve",
                "--port",
                "0",
                "--data",
                store.restore(release, data)));
    client = new Client(release, server.url());
    Await.until(
        "the markets are back",
        () -> !(client.get("/v1/markets") + client.get("/v1/games")).contains("unavailable"));
  }

  @AfterAll
  void stop() {
    if (server != null) {
      server.close();
    }
  }

  /** The markets and games in the store. Two logs are those of commands, and are in none. */
  private List<String> stored() throws IOException {
    try (Stream<Path> logs = Files.list(release.folder().resolve("logs"))) {
      return logs.map(file -> file.getFileName().toString().replace(".jsonl", ""))
          .filter(id -> !id.equals("demo") && !id.equals("simulate"))
          .filter(id -> store == Store.POSTGRES || !id.startsWith("postgres"))
          .toList();
    }
  }

  @Test
  @Order(1)
  void theUpgradedStoreKeepsKeys() {
    String key =
        client.post("/v1/keys", "{\"name\": \"new\", \"scope\": \"read\"}").get("key").asText();
    assertThat(new Api(client.url()).withToken(key).get("/v1/markets?brief=true").ok().json())
        .isNotEmpty();
  }

  @Test
  @Order(1)
  void everyLogAndReceiptIsServedAsItWas() throws IOException {
    assertThat(client.get("/v1/markets")).doesNotContain("damaged");
    for (String id : stored()) {
      assertThat(log(id)).startsWith(release.text("logs/" + id + ".jsonl"));
      String file = "receipts/" + id + ".json";
      if (Files.exists(release.folder().resolve(file))) {
        JsonNode now = Release.parse(client.receipt(id, id.endsWith("-closed") ? 4 : 1));
        Subset.EXACT.check(file, Release.parse(release.text(file)), now);
      }
    }
  }

  @Test
  @Order(1)
  void theListsHoldEveryMarketAndGame() throws IOException {
    JsonNode markets = Release.parse(client.get("/v1/markets"));
    assertThat(
            Stream.concat(
                markets.valueStream(), Release.parse(client.get("/v1/games")).valueStream()))
        .map(listed -> listed.get("id").asText())
        .containsAll(stored());
    for (JsonNode market : markets) {
      String id = market.get("id").asText();
      JsonNode status = Release.parse(client.get("/v1/markets/" + id));
      for (String field : List.of("openedAt", "closedAt", "mode", "seed")) {
        assertThat(market.path(field)).as(id + "'s " + field).isEqualTo(status.path(field));
      }
      assertThat(Instant.parse(market.get("openedAt").asText()).toEpochMilli())
          .isEqualTo(Release.parseLines(log(id)).get(0).get("at").asLong());
    }
  }

  @Test
  @Order(2)
  void replayReadsTheStore(@TempDir Path untouched) throws IOException {
    String data = store.restore(release, untouched);
    List<String> some =
        release == Release.FIRST
            ? List.of("pivotal-discard-open", "dealt", "resumed")
            : List.of("bundles-closed", "shop-held");
    assertThat(release.commands("replay"))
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
    assertThat(client.get("/metrics")).contains(release.text("metrics.txt").lines().toList());
  }

  @Test
  @Order(4)
  void openMarketsTradeOnToTheCloseAtTheSamePrices() throws Exception {
    List<String> open =
        Release.parse(client.get("/v1/markets"))
            .valueStream()
            .filter(market -> market.get("status").asText().equals("open"))
            .map(market -> market.get("id").asText())
            .toList();
    assertThat(open).hasSizeGreaterThanOrEqualTo(15);
    if (release == Release.SECOND) {
      // Its round also ends by itself, ten seconds after the start, so the recording begins after.
      String game = "/v1/games/game-reported";
      client.post(game + "/end-round", "");
      Await.until("the game is over", () -> client.get(game).contains("\"over\""));
    }
    client.repeat("resume", ANSWERS_WITH_TIMES);
    if (store == Store.POSTGRES) {
      client.repeat("postgres", ANSWERS_WITH_TIMES);
    }
    for (String id : open) {
      verifyClosed(id);
    }
  }

  @Test
  @Order(5)
  void newMarketsOpenAndTradeAsTheyDid() throws Exception {
    Subset salted =
        ANSWERS_WITH_TIMES.except(
            "openedAt", "commitment", "planCommitment", "seats", "key", "market", "markets");
    client.repeat("open", salted);
    for (RecordedCommand command : release.commands("with-server")) {
      command.check(salted, Map.of("server", client.url(), "socket", client.socketUrl()));
    }
  }

  /** Checks a log that the release began and this build ended, and a receipt from it. */
  private void verifyClosed(String id) throws IOException {
    String begun = release.text("logs/" + id + ".jsonl");
    String commitment = Release.parseLines(begun).get(0).get("commitment").asText();
    String whole = log(id);
    assertThat(whole).startsWith(begun);
    JsonNode found = replay(whole, commitment);
    assertThat(found.get("status").asText()).as(id).isEqualTo("closed");
    assertThat(found.get("drawsChecked").asBoolean()).as(id).isTrue();
    assertThat(found.get("complete").asBoolean()).as(id).isTrue();
    if (found.path("offers").asInt() >= 4 && !id.contains("shop")) {
      assertThat(found.get("lotteriesDerived")).as(id).isEqualTo(found.get("offers"));
      JsonNode receipt = replay(client.receipt(id, 4), commitment);
      assertThat(receipt.get("lotteriesDerived").asInt()).as(id).isEqualTo(1);
    }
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
