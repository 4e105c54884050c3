package stoa.internal.net.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stoa.internal.files.Json;
import stoa.internal.trading.journal.MemoryJournal;
import stoa.internal.trading.runtime.ServerLimits;

/** What clients expect of any HTTP server, and of times. */
class ConventionsTest extends WithServer {
  private static final String HOURLY =
      "'mechanism': 'greedy', 'scenario': {'clock': 'day', 'items': [{'id': 'a'}], 'buyers':"
          + " [{'repeat': 24, 'from': 0, 'to': 86400, 'types': [{'probability': 1, 'values': {'a':"
          + " 1}}]}]}";

  /** The whole answer as it crosses the wire, in lower case. */
  private static String raw(Api to, String request, String... headers) throws IOException {
    try (var socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(to.url()).getPort())) {
      socket.setSoTimeout((int) Await.PATIENCE.toMillis());
      String more = Stream.of(headers).map(header -> header + "\r\n").collect(Collectors.joining());
      socket
          .getOutputStream()
          .write(
              (request + " HTTP/1.1\r\nHost: here\r\nConnection: close\r\n" + more + "\r\n")
                  .getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8).toLowerCase(Locale.ROOT);
    }
  }

  private static int stepAfter(String opening, String advance) {
    return api.open(HOURLY + opening).post("/advance", advance).ok().json().path("step").asInt();
  }

  @Test
  void headAnswersAsGetWithNoBody() throws IOException {
    String market = api.open(SHOP).path();
    for (String path :
        List.of("/health", "/", "/join/m", market, market + "/info", market + "/events")) {
      String answer = raw(api, "HEAD " + path, "Authorization: Bearer " + Api.TOKEN);
      assertThat(answer).as(path).startsWith("http/1.1 200").contains("content-type");
      assertThat(answer.split("\r\n\r\n", 2)[1]).as(path).isEmpty();
    }
    assertThat(raw(api, "HEAD " + market)).startsWith("http/1.1 401");
  }

  @Test
  void everyMetricHasItsHelp() {
    assertThat(api.get("/metrics").body().lines().filter(line -> line.startsWith("# HELP")))
        .hasSizeGreaterThan(10)
        .allMatch(line -> line.matches("# HELP \\w+ \\S.+"));
  }

  @Test
  void aWrongMethodIsToldTheRightOnes() throws IOException {
    assertThat(raw(api, "PUT /v1/markets"))
        .startsWith("http/1.1 405")
        .contains("allow: get, head, post\r");
    assertThat(raw(api, "GET /v1/markets/m/close")).contains("allow: post\r", "method_not_allowed");
    assertThat(raw(api, "POST /join/m")).contains("allow: get, head\r");
    assertThat(raw(api, "GET /assets/none.js")).startsWith("http/1.1 404");
    assertThat(raw(api, "PUT /none")).startsWith("http/1.1 404");
  }

  @Test
  void onlyAnAllowedOriginPassesAPreflight() throws IOException {
    var settings =
        new ServerSettings(
            "127.0.0.1", 0, Api.TOKEN, null, List.of("https://shop.example"), ServerLimits.DEFAULT);
    try (var friendly = new TestServer(new MemoryJournal(), settings)) {
      String asks = "Access-Control-Request-Method: POST";
      assertThat(raw(friendly.api(), "OPTIONS /v1/markets", "Origin: https://shop.example", asks))
          .startsWith("http/1.1 204")
          .contains(
              "allow-origin: https://shop.example",
              "allow-headers: authorization, content-type",
              "post");
      assertThat(raw(friendly.api(), "OPTIONS /v1/markets", "Origin: https://other.example", asks))
          .startsWith("http/1.1 403")
          .doesNotContain("access-control");
      assertThat(raw(friendly.api(), "POST /v1/markets", "Origin: https://shop.example", asks))
          .startsWith("http/1.1 401");
    }
  }

  @Test
  void withAZoneOneInstantGivesOneStep() {
    for (String time :
        List.of("2026-07-01T08:30:00Z", "2026-07-01T17:30:00+09:00", "2026-07-01T09:30")) {
      assertThat(stepAfter(", 'zone': 'Europe/Lisbon'", "{'time': '" + time + "'}")).isEqualTo(10);
      assertThat(
              stepAfter(
                  ", 'zone': 'Asia/Tokyo'", "{'time': '" + time + "', 'zone': 'Europe/Lisbon'}"))
          .isEqualTo(10);
    }
    assertThat(stepAfter("", "{'time': '2026-07-01T17:30:00+09:00'}")).isEqualTo(18);
    assertThat(api.open(HOURLY + ", 'zone': 'UTC'").audit().ledger().terms().rules().zone())
        .isEqualTo("UTC");
    assertThat(api.post("/v1/markets", "{" + HOURLY + ", 'zone': 'Lisbon'}").body())
        .contains("not a time zone");
  }

  @Test
  void secondsSince1970DoNotCloseAMarketWithAClock() {
    Api.Market market = api.open(HOURLY);
    for (String time : List.of("1798164000", "'1798164000000'", "1e9")) {
      assertThat(market.post("/advance", "{'time': " + time + "}").error())
          .isEqualTo("400 bad_request");
    }
    assertThat(market.log()).hasSize(1);
  }

  @Test
  void aStatusHasItsTimesModeAndSeed() {
    assertThat(api.open(SHOP).status().has("seed")).isFalse();
    Api.Market market = api.open(SHOP + ", 'seed': 7");
    assertThat(market.status().has("closedAt")).isFalse();
    JsonNode status = market.post("/close", "").json();
    List<Long> times =
        market.log().stream().map(line -> Json.tree(line).path("at").asLong()).toList();
    assertThat(Instant.parse(status.path("openedAt").asText()).toEpochMilli())
        .isEqualTo(times.get(0));
    assertThat(Instant.parse(status.path("closedAt").asText()).toEpochMilli())
        .isEqualTo(times.get(2));
    assertThat(status.path("mode").asText()).isEqualTo("turns");
    assertThat(status.path("seed").asText()).isEqualTo("7");
    assertThat(api.get("/v1/markets").json()).contains(status);
  }
}
