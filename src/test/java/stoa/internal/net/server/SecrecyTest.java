package stoa.internal.net.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.WebSocketHandshakeException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.files.TextSource;
import stoa.internal.trading.journal.MemoryJournal;
import stoa.internal.trading.log.Receipt;
import stoa.internal.trading.runtime.ServerLimits;

/** What a buyer, or a page on another site, must not see or do. */
class SecrecyTest extends WithServer {
  private final Api.Market market = api.open(SHOP + ", 'deal': true, 'seed': 'hush'");

  @ParameterizedTest
  @NullSource
  @ValueSource(strings = {"wrong", Api.TOKEN + "x", "the-operators-toke"})
  void everyOperatorsRouteNeedsTheToken(String token) {
    Api stranger = api.withToken(token);
    Stream.concat(
            Stream.of("/metrics", "/v1/catalog", "/v1/markets", "/v1/markets/none"),
            Stream.of("", "/", "/opening", "/events", "/sales.csv", "/steps/1", "/info/../events")
                .map(market.path()::concat))
        .forEach(
            path -> assertThat(stranger.get(path).error()).as(path).isEqualTo("401 unauthorized"));
    Stream.of(
            "/v1/markets",
            market.path() + "/close",
            market.path() + "/advance",
            market.path() + "/bots")
        .forEach(
            path ->
                assertThat(stranger.post(path, "{'step': 5}").error())
                    .as(path)
                    .isEqualTo("401 unauthorized"));
    TestSocket watcher =
        new TestSocket(api, market.path() + "/watch")
            .send("{'type': 'auth', 'token': '" + token + "'}");
    assertThat(watcher.error()).isEqualTo("unauthorized");
    assertThat(watcher.expect(TestSocket.HUNG_UP).path("status").asInt()).isEqualTo(1008);
    assertThat(market.log()).hasSize(1);
  }

  @Test
  void aBodyIsNotReadBeforeTheTokenIsChecked() throws IOException {
    for (String token : List.of("wrong", Api.TOKEN)) {
      try (var socket =
          new Socket(InetAddress.getLoopbackAddress(), URI.create(api.url()).getPort())) {
        socket
            .getOutputStream()
            .write(
                ("POST /v1/markets HTTP/1.1\r\nHost: here\r\nAuthorization: Bearer "
                        + token
                        + "\r\nContent-Length: 999999999\r\n\r\n")
                    .getBytes(UTF_8));
        assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
            .isEqualTo(token.equals("wrong") ? "HTTP/1.1 401" : "HTTP/1.1 413");
      }
    }
  }

  @Test
  void anotherSitesPageIsRefused() {
    assertThat(api.get(market.path(), "Origin", "https://other.example").error())
        .isEqualTo("403 forbidden_origin");
    assertThatThrownBy(
            () -> new TestSocket(api, market.path() + "/buyer", "Origin", "https://other.example"))
        .hasCauseInstanceOf(WebSocketHandshakeException.class);
    new TestSocket(api, market.path() + "/buyer", "Origin", api.url())
        .arrive("ann", key("ann"))
        .expect("offer");
    try (var friendly =
        new TestServer(
            new MemoryJournal(),
            new ServerSettings(
                "127.0.0.1",
                0,
                Api.TOKEN,
                null,
                List.of("https://other.example"),
                ServerLimits.DEFAULT))) {
      friendly.api().get("/health", "Origin", "https://other.example").ok();
    }
  }

  @Test
  void theSecretStaysHiddenUntilTheClose() {
    offered(market, "ann").choose(1, "a").expect("result");
    for (String route : List.of("/info", "/opening", "/events", "/steps/1")) {
      assertThat(market.get(route).ok().body()).doesNotContain("hush", "salt", key("ann"));
    }
    // The operator gave the seed, and sees it again.
    assertThat(market.get("").body()).contains("hush").doesNotContain("salt", key("ann"));
    assertThat(market.get("/info").body()).doesNotContain("17.25", "ann");
    assertThat(receipt("ann").error()).isEqualTo("409 still_open");
    market.post("/close", "").ok();
    assertThat(market.get("/events").body()).contains("hush");
    assertThat(TestServer.logged()).doesNotContain("hush", key("ann"), Api.TOKEN);
  }

  @Test
  void aReceiptProvesOneOfferAndTellsNothingOfOthers() {
    offered(market, "ann").report(1, "{'a': 12.34567}").expect("result");
    offered(market, "bob").choose(2, "b").expect("result");
    market.post("/close", "").ok();
    String text = receipt("bob").ok().body();
    assertThat(text).doesNotContain("12.34567", "\"ann\"", "hush");
    Receipt receipt = Receipt.verify(TextSource.of("receipt", text));
    assertThat(receipt.offer().step()).isPositive();
    assertThat(receipt.offer().buyer()).isEqualTo("bob");
    assertThat(receipt.commitment()).isEqualTo(market.status().path("commitment").asText());
    assertThat(receipt("cy").error()).isEqualTo("404 not_found");
  }

  private Api.Reply receipt(String buyer) {
    return api.withToken(null).post(market.path() + "/receipt", "{'key': '" + key(buyer) + "'}");
  }
}
