package stoa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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

  /** Every past night had a guest, and the rows given are for the night ten days on. */
  private static String export(LocalDate today, LocalDate... booked) {
    var rows = new StringBuilder("booked,in,nights,room,total\n");
    for (int ago = 1; ago < 60; ago++) {
      rows.append(
          "%s,%s,1,double,100\n".formatted(today.minusDays(ago + 5L), today.minusDays(ago)));
    }
    for (LocalDate day : booked) {
      rows.append("%s,%s,1,double,120\n".formatted(day, today.plusDays(10)));
    }
    return rows.toString();
  }

  @Test
  void aMorningsExportReachesARunningShopWithNoRoomSoldTwice(@TempDir Path folder)
      throws IOException {
    // A zone in which it is about noon, so that no midnight falls within the test.
    ZoneId zone = ZoneId.of("Etc/GMT%+d".formatted(LocalTime.now(ZoneOffset.UTC).getHour() - 12));
    LocalDate today = LocalDate.now(zone);
    String night = "double@" + today.plusDays(10);
    Path settings =
        Files.writeString(
            folder.resolve("hotel.json"),
            Api.quoted(
                "{'start': 'in', 'nights': 'nights', 'booked': 'booked', 'item': 'room', 'value': 'total', 'supply': {'double': 6}, 'to': '%s'}"
                    .formatted(today.plusDays(14))));
    Path file = Files.writeString(folder.resolve("export.csv"), export(today, today.minusDays(1)));
    try (var server = TestServer.inMemory()) {
      Api.Market shop = server.api().market("inn");
      Object[] update = {
        "open",
        file,
        "--settings",
        settings,
        "--update",
        "--id",
        "inn",
        "--zone",
        zone,
        "--mechanism",
        "forecast",
        "--server",
        server.url(),
        "--token",
        Api.TOKEN
      };
      String order = "{'id': '%s', 'items': ['" + night + "'], 'limit': 999}";
      assertThat(Run.stoa(update).text()).contains("/v1/markets/inn/prices");
      assertThat(shop.status().path("stock").path(night).asInt()).isEqualTo(5);

      // The export has the shop's first sale, and one of another channel. It lacks the shop's
      // second.
      shop.post("/orders", order.formatted("before")).ok();
      Files.writeString(file, export(today, today.minusDays(1), today, today));
      Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
      Await.until(
          "the clock moves", () -> System.currentTimeMillis() > file.toFile().lastModified());
      shop.post("/orders", order.formatted("after")).ok();

      for (int repeat = 0; repeat < 2; repeat++) {
        Run.stoa(update).text();
        assertThat(shop.status().path("stock").path(night).asInt()).isEqualTo(2);
      }
      assertThat(shop.status().path("plans").asInt()).isEqualTo(3);
    }
  }
}
