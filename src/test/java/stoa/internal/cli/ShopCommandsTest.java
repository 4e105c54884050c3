package stoa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.Await;
import stoa.internal.net.server.TestServer;
import stoa.internal.testing.Run;

/** {@code open --shop} and {@code bot} against a real server. */
class ShopCommandsTest {
  private final TestServer server = TestServer.inMemory();

  @AfterEach
  void stop() {
    server.close();
  }

  private Run open(String arguments) {
    String line = "open three-types --server " + server.url() + " --token " + Api.TOKEN;
    return Run.stoa((Object[]) (line + " " + arguments).split(" ", -1));
  }

  @Test
  void botsBuyTruthfullyUntilTheShopCloses() {
    String url = open("--shop --id s --seed 1").text().strip();
    assertThat(url).isEqualTo(server.url() + "/v1/markets/s/prices");
    assertThat(Run.stoa("bot", url, "--token", "wrong").err()).contains("refused the token");
    assertThat(Run.stoa("bot", url, "--token", Api.TOKEN, "--scenario", "hotel-night").refusal())
        .contains("no item", "standard");

    JsonNode bots = Run.stoa("bot", url, "--token", Api.TOKEN, "--count", 2, "--json").json();
    Api.Market shop = server.api().market("s");
    assertThat(shop.closed()).isTrue();
    assertThat(bots.path("spent")).isEqualTo(shop.status().path("revenue"));
    assertThat(bots.path("bought").asInt())
        .isPositive()
        .isEqualTo(shop.status().path("sold").asInt());
    assertThat(bots.path("results"))
        .allMatch(visit -> visit.path("price").asDouble() <= visit.path("value").asDouble());
  }

  @Test
  void botsWaitForTheClock() {
    Instant afterSomeLooks = Instant.now().plusMillis(300);
    String request = "'id': 's', 'mode': 'shop', 'scenario': 'bernoulli', 'mechanism': 'greedy'";
    Api.Market shop =
        server
            .api()
            .open(request + ", 'opensAt': '2020-01-01T00:00Z', 'closesAt': '2120-01-01T00:00Z'");
    int step = shop.status().path("step").asInt();
    var bots =
        CompletableFuture.supplyAsync(
            () ->
                Run.stoa(
                    "bot",
                    server.url() + shop.path(),
                    "--token",
                    Api.TOKEN,
                    "--count",
                    50,
                    "--json"));
    Await.until(
        "a bot buys",
        () -> shop.status().path("sold").asInt() > 0 && Instant.now().isAfter(afterSomeLooks));
    assertThat(shop.status().path("step").asInt()).isEqualTo(step);
    shop.post("/close", "").ok();
    assertThat(bots.join().json().path("results"))
        .allMatch(visit -> visit.path("step").asInt() == step);
  }

  @Test
  void openPassesTheClockOnAndNamesMistakes() {
    open("--shop --id s --zone Asia/Tokyo --opens-at 2099-01-01T09:00 --closes-at"
            + " 2099-01-02T00:00Z")
        .text();
    JsonNode status = server.api().market("s").status();
    assertThat(Instant.parse(status.path("opensAt").asText())).isEqualTo("2099-01-01T00:00:00Z");
    assertThat(Instant.parse(status.path("closesAt").asText())).isEqualTo("2099-01-02T00:00:00Z");

    assertThat(open("--date 2099-01-01").refusal()).contains("need --shop");
    assertThat(open("--shop --deal").refusal()).contains("--deal");
    assertThat(open("--shop --date 2099-01-01").refusal()).contains("zone");
    assertThat(open("--shop --opens-at 2099-01-01T09:00Z").refusal()).contains("--closes-at");
    assertThat(open("--shop --opens-at 2099-01-01T09:00 --closes-at 2099-01-02T09:00").refusal())
        .contains("--opens-at", "zone");
  }
}
