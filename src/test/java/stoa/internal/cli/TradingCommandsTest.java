package stoa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.Await;
import stoa.internal.net.server.ServerSettings;
import stoa.internal.net.server.TestServer;
import stoa.internal.testing.Run;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.journal.MemoryJournal;
import stoa.internal.trading.runtime.ServerLimits;

/** {@code open} and {@code bot} against a real server. */
class TradingCommandsTest {
  private final Journal journal = new MemoryJournal();
  private TestServer server = new TestServer(journal);

  @AfterEach
  void stop() {
    server.close();
  }

  private Run open(Object... arguments) {
    return Run.stoa(
        Stream.concat(
                Stream.of("open", "--server", server.url(), "--token", Api.TOKEN),
                Stream.of(arguments))
            .toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"truthful", "shade:0.8", "random"})
  void botsTradeAtTheUrlThatOpenPrints(String strategy) {
    String url = open("three-types", "--deal", "--id", "m", "--seed", 1).text().strip();
    JsonNode bots = Run.stoa("bot", url, "--count", 3, "--strategy", strategy, "--json").json();
    JsonNode status = server.api().market("m").status();
    assertThat(bots.path("offers").asInt()).isEqualTo(14);
    assertThat(bots.path("spent")).isEqualTo(status.path("revenue"));
    assertThat(bots.path("bought").asInt()).isPositive().isEqualTo(status.path("sold").asInt());
    assertThat(Run.stoa("bot", server.url() + "/join/m").text())
        .startsWith("The market has closed: 0 offers");
  }

  @Test
  void patientBotsWaitForAMarketThatDoesNotExistYet() {
    String url = server.url() + "/join/later";
    var patient =
        CompletableFuture.supplyAsync(
            () -> Run.stoa("bot", url, "--patience", 60, "--json"), job -> new Thread(job).start());
    assertThat(Run.stoa("bot", url).err()).contains("later").doesNotContain("Waiting");
    assertThat(Run.stoa("bot", url, "--patience", 1).err()).contains("Waiting for later", "no ");
    open("three-types", "--deal", "--id", "later").text();
    assertThat(Await.result(patient).json().path("offers").asInt()).isEqualTo(14);
  }

  @Test
  void openPassesItsRulesOnAndPrintsTheSeats() {
    List<String> lines =
        open(
                "seven-eighths",
                "--id",
                "m",
                "--admission",
                "seats",
                "--deadline-ms",
                777,
                "--step-ms",
                555,
                "--mechanism",
                "greedy")
            .text()
            .lines()
            .toList();
    assertThat(lines.subList(1, 4))
        .isEqualTo(
            server
                .api()
                .market("m")
                .get("/opening")
                .json()
                .path("seats")
                .valueStream()
                .map(JsonNode::asText)
                .toList());
    assertThat(server.api().market("m").get("").body()).contains("777", "555", "greedy");
    assertThat(open("bernoulli", "--json").json().path("steps").asInt()).isEqualTo(20);
  }

  @Test
  void openReadsTheTokenFromTheServersDirectory(@TempDir Path data) throws IOException {
    Files.writeString(data.resolve("token"), Api.TOKEN + "\n");
    assertThat(Run.stoa("open", "bernoulli", "--server", server.url(), "--data", data).text())
        .startsWith("ws://");
  }

  @Test
  void mistakesAreNamed() {
    assertThat(open("three-types", "--mechanism", "independent").refusal())
        .contains("one type a step");
    assertThat(open("three-types", "--id", "a b").refusal()).contains("a market's id");
    assertThat(open("three-types", "--deadline-ms", 0).refusal()).contains("--deadline-ms");
    assertThat(Run.stoa("open", "three-types", "--server", server.url(), "--token", "wrong").err())
        .contains("refused the token");
    assertThat(
            Run.stoa("open", "three-types", "--server", server.url(), "--token", "a\nb").refusal())
        .contains("token");
    assertThat(Run.stoa("bot", open("three-types").text().strip()).refusal()).contains("--deal");
    assertThat(Run.stoa("bot", server.url()).refusal()).contains("not a market's URL");
    assertThat(Run.stoa("bot", server.url() + "/v1/markets/none").refusal()).contains("no market");
  }

  @Test
  void botsOutlastARestartAndGiveUpOnAServerThatStaysAway() {
    String url = open("hotel-night", "--deal", "--id", "m").text().strip();
    var patient =
        CompletableFuture.supplyAsync(
            () -> Run.stoa("bot", url, "--count", 2, "--think-ms", 30, "--json"),
            job -> new Thread(job).start());
    String other = open("hotel-night", "--deal", "--id", "other").text().strip();
    var hasty =
        CompletableFuture.supplyAsync(
            () -> Run.stoa("bot", other, "--think-ms", 60_000, "--patience", 0),
            job -> new Thread(job).start());
    Await.until(
        "they trade",
        () ->
            server.api().market("m").log().size() > 5
                && server.api().market("other").log().size() > 1);
    int port = URI.create(url).getPort();
    server.close();
    assertThat(Await.result(hasty).err()).contains("gave up");
    server =
        new TestServer(
            journal,
            new ServerSettings(
                "127.0.0.1", port, Api.TOKEN, null, List.of(), ServerLimits.DEFAULT));
    assertThat(Await.result(patient).json().path("results").findValuesAsText("step"))
        .doesNotHaveDuplicates()
        .hasSize(48);
  }

  @Test
  void openSaysThatAMarketExistsAndFailsIfItIsClosed() {
    assertThat(open("bernoulli", "--id", "m", "--zone", "Europe/Lisbon").err())
        .doesNotContain("exists");
    assertThat(open("bernoulli", "--id", "m", "--zone", "Europe/Lisbon").err())
        .contains("exists", "people join");
    server.api().market("m").post("/close", "").ok();
    Run closed = open("bernoulli", "--id", "m", "--zone", "Europe/Lisbon");
    assertThat(closed.status()).isEqualTo(1);
    assertThat(closed.out()).isEmpty();
    assertThat(closed.err()).contains("exists and is closed").doesNotContain("people join");
    assertThat(open("bernoulli", "--zone", "Lisbon").refusal()).contains("not a time zone");
  }
}
