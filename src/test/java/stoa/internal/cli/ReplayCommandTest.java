package stoa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stoa.internal.files.Json;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.TestServer;
import stoa.internal.net.server.TestSocket;
import stoa.internal.testing.Run;
import stoa.internal.trading.log.Forger;

/** Runs on the fixtures of format 1, which every later release must read. Never make them anew. */
class ReplayCommandTest {
  private static final Path FIXTURES = Path.of("src/test/resources/format-1");
  private static final Path LOG = FIXTURES.resolve("closed.jsonl");
  private static final Path RECEIPT = FIXTURES.resolve("receipt.json");

  @TempDir Path folder;

  private Path store() throws IOException {
    Files.copy(FIXTURES.resolve("journal.db"), folder.resolve("journal.db"));
    return folder;
  }

  private Path write(List<String> lines) throws IOException {
    return Files.write(folder.resolve("log.jsonl"), lines);
  }

  @Test
  void theLogHoldsEveryKindOfEventAndReplays() throws IOException {
    List<String> lines = Files.readAllLines(LOG);
    assertThat(lines.stream().map(line -> Json.tree(line).path("type").asText()).distinct())
        .containsExactlyInAnyOrder(
            "opened",
            "queued",
            "left",
            "offered",
            "settled",
            "withdrawn",
            "skipped",
            "advanced",
            "resumed",
            "stopped",
            "closed");
    JsonNode found = Run.stoa("replay", LOG, "--json").json();
    assertThat(found.path("verified").asBoolean()).isTrue();
    assertThat(found.path("events").asInt()).isEqualTo(lines.size());
    assertThat(found.path("revenue").asDouble())
        .isPositive()
        .isEqualTo(Json.tree(lines.get(lines.size() - 1)).path("revenue").asDouble());
    assertThat(Run.stoa("replay", LOG).text())
        .contains("ann buys", "withdrawn", "nobody came", "gives every draw");
  }

  @Test
  void theStoreGivesTheSameAndItsOpenMarketGoesOn() throws IOException {
    Path store = store();
    assertThat(Run.stoa("replay", "--data", store, "--market", "closed").text())
        .isEqualTo(Run.stoa("replay", LOG).text());
    assertThat(Run.stoa("replay", "--data", store, "--market", "close").refusal())
        .contains("did you mean");
    try (var server = TestServer.onDisk(store)) {
      Api.Market market = server.api().market("open");
      TestSocket ann = market.connect();
      JsonNode offer =
          ann.arrive("ann", "the-secret-key-of-ann", "1-2192b6bfe130eafe0fa9f67d69d9afca")
              .expect("offer");
      assertThat(offer.path("prices")).isEqualTo(Json.tree(market.log().get(1)).path("prices"));
      ann.choose(1, null).expect("result");
      ann.arrive("bob", TestSocket.newKey(), "2-a05881e4a9990465dd38bbde62c9bd43").expect("offer");
      assertThat(Run.stoa("replay", "--data", store, "--market", "open").text())
          .contains("were not checked");
      market.post("/close", "").ok();
      assertThat(market.audit().offers()).isEqualTo(2);
      assertThat(
              Run.stoa("replay", "--data", store, "--market", "open", "--mechanism", "greedy")
                  .refusal())
          .contains("no buyer's values");
    }
  }

  @Test
  void theReceiptHoldsAndAChangedOneDoesNot() throws IOException {
    assertThat(Run.stoa("replay", RECEIPT).text()).contains("ann buys", "Verified");
    Run changed =
        Run.stoa(
            "replay",
            write(Forger.change(Files.readAllLines(RECEIPT), 0, "'price':", "'price':1")));
    assertThat(changed.status()).isEqualTo(1);
    assertThat(changed.err()).contains("the price paid is not the one posted");
  }

  @Test
  void theFirstEventThatDiffersIsNamed() throws IOException {
    Run run =
        Run.stoa(
            "replay", write(Forger.change(Files.readAllLines(LOG), 1, "ann", "eve")), "--json");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).startsWith("stoa: event 2: its hash is wrong");
    assertThat(Json.tree(run.out()).path("verified").asBoolean(true)).isFalse();
    assertThat(Json.tree(run.out()).path("event").asInt()).isEqualTo(2);
  }

  @Test
  void holdsALogToAGivenCommitment() {
    String commitment = Run.stoa("replay", RECEIPT, "--json").json().path("commitment").asText();
    assertThat(Run.stoa("replay", LOG, "--commitment", commitment).status()).isZero();
    assertThat(Run.stoa("replay", LOG, "--commitment", "0".repeat(64)).status()).isEqualTo(1);
    assertThat(Run.stoa("replay", RECEIPT, "--commitment", "0".repeat(64)).status()).isEqualTo(1);
  }

  @Test
  void readsALogThatOtherToolsHaveSavedAgain() throws IOException {
    String respelt =
        Files.readString(LOG)
            .replace("\":", "\": ")
            .replace("\"price\": 0,", "\"price\": 0.0,")
            .replace("\n", "\r\n\r\n");
    Path file = Files.writeString(folder.resolve("log.txt"), respelt, StandardCharsets.UTF_16);
    assertThat(Run.stoa("replay", file).text()).isEqualTo(Run.stoa("replay", LOG).text());
  }

  @Test
  void comparesMechanismsAndExportsSales() {
    JsonNode found = Run.stoa("replay", LOG, "--mechanism", "greedy,forecast", "--json").json();
    assertThat(found.path("results").findValuesAsText("mechanism"))
        .containsExactly("greedy", "forecast");
    assertThat(found.at("/results/0/revenue").asDouble()).isZero();
    assertThat(found.at("/results/0/welfare").asDouble())
        .isPositive()
        .isLessThanOrEqualTo(found.path("hindsight").asDouble());
    assertThat(Run.stoa("replay", LOG, "--csv", "-").text().lines())
        .hasSize(found.path("sales").size() + 1)
        .startsWith("step,buyer,item,price,value");
  }

  @Test
  void whatIsNoLogIsRefused() throws IOException {
    assertThat(Run.stoa("replay").refusal()).contains("either a LOG");
    assertThat(Run.stoa("replay", folder.resolve("none")).refusal()).contains("no such file");
    assertThat(Run.stoa("replay", "--data", folder, "--market", "m").refusal())
        .contains("holds no Stoa store");
    assertThat(Run.stoa("replay", write(List.of(Files.readAllLines(LOG).toString()))).err())
        .contains("one whole event on each line");
    assertThat(Run.stoa("replay", write(List.of())).err()).contains("event 1: it is missing");
  }
}
