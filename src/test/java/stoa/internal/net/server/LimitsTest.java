package stoa.internal.net.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.WebSocketHandshakeException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.market.Shortage;
import stoa.internal.trading.runtime.ServerLimits;

class LimitsTest {
  private static TestServer server(int connections, int messageRate) {
    return TestServer.inMemory(new ServerLimits(connections, 1, 1000, messageRate, 2, 1, 60));
  }

  @Test
  void connectionsAreLimitedAndTheOperatorStillGetsIn() {
    try (var server = server(2, 1000)) {
      Api.Market market = server.api().open(WithServer.SHOP);
      TestSocket first = market.connect();
      market.connect();
      assertThatThrownBy(market::connect).hasCauseInstanceOf(WebSocketHandshakeException.class);
      first.close();
      Await.until("the place is free", () -> server.api().metric("stoa_connections") == 1);
      WithServer.offered(market, "ann");
    }
  }

  @Test
  void waitingBuyersAndOpenMarketsAreLimited() {
    try (var server = server(10, 1000)) {
      Api.Market market = server.api().open(WithServer.SHOP);
      WithServer.offered(market, "ann");
      market.connect().arrive("bob", TestSocket.newKey()).expect("waiting");
      assertThat(market.connect().arrive("cy", TestSocket.newKey()).error())
          .isEqualTo("queue_full");
      server.api().open(WithServer.SHOP);
      assertThat(server.api().post("/v1/markets", "{" + WithServer.SHOP + "}").error())
          .isEqualTo("429 too_many_markets");
      market.post("/close", "").ok();
      server.api().open(WithServer.SHOP);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void anOversizedMessageEndsTheConnectionButNotTheVisit(int frames) {
    try (var server = server(10, 1000)) {
      Api.Market market = server.api().open(WithServer.SHOP);
      TestSocket ann = WithServer.offered(market, "ann");
      for (int frame = 1; frame <= frames; frame++) {
        Await.result(ann.socket().sendText(" ".repeat(1200 / frames), frame == frames));
      }
      JsonNode last = ann.next();
      if (frames > 1 || last.has("code")) {
        assertThat(last.path("code").asText()).isEqualTo("too_large");
        last = ann.next();
      }
      assertThat(last.path("status").asInt()).isEqualTo(1009);
      WithServer.offered(market, "ann").choose(1, "a").expect("result");
    }
  }

  @Test
  void aPeerOverItsRateLosesNothing() {
    try (var server = server(10, 100)) {
      TestSocket connection = server.api().open(WithServer.SHOP).connect();
      IntStream.range(0, 60).forEach(unused -> connection.send("{'type': 'leave'}"));
      IntStream.range(0, 60)
          .forEach(unused -> assertThat(connection.error()).isEqualTo("out_of_turn"));
    }
  }

  /** At one message a second, the 15 KB that Ann sends first stop her being read for 15 s. */
  @Test
  void aPeerOverItsRateIsOvertakenByOneWhoComesLater() {
    try (var server = TestServer.inMemory(new ServerLimits(10, 1, 20_000, 1, 2, 1, 60))) {
      Api.Market market = server.api().open(WithServer.SHOP);
      TestSocket ann = market.connect().send("{'type': 'leave'}" + " ".repeat(15_000));
      assertThat(ann.error()).isEqualTo("out_of_turn");
      ann.arrive("ann", TestSocket.newKey());
      JsonNode offer = market.connect().arrive("bob", TestSocket.newKey()).expect("offer");
      assertThat(offer.path("step").asInt()).isEqualTo(1);
    }
  }

  /** Opcode 1 is text, which gets an error, and 9 a ping, which gets a pong. */
  @ParameterizedTest
  @ValueSource(ints = {1, 9})
  void aPeerThatFloodsAndNeverReadsIsDroppedWhileOthersTrade(int opcode) throws IOException {
    try (var server = server(10, 1_000_000);
        var socket = new Socket()) {
      Api.Market market = server.api().open(WithServer.SHOP + ", 'deal': true");
      socket.setReceiveBufferSize(1024);
      socket.connect(
          new InetSocketAddress(
              InetAddress.getLoopbackAddress(), URI.create(server.url()).getPort()));
      OutputStream out = socket.getOutputStream();
      Requests.upgrade(socket, market);
      byte[] frame =
          ByteBuffer.allocate(131)
              .put((byte) (0x80 | opcode))
              .put((byte) (0x80 | 125))
              .putInt(0)
              .put(Api.quoted("{'type':'" + "x".repeat(114) + "'}").getBytes(UTF_8))
              .array();
      var dropped = new CompletableFuture<IOException>();
      new Thread(
              () -> {
                try {
                  while (true) {
                    out.write(frame);
                  }
                } catch (IOException e) {
                  dropped.complete(e);
                }
              })
          .start();
      assertThat(market.trade()).hasSize(4);
      Await.result(dropped);
      assertThat(TestServer.logged()).contains(socket.getLocalPort() + ": it does not read");
    }
  }

  @Test
  void aWatcherThatNeverReadsSlowsNobody() {
    try (var server = TestServer.inMemory()) {
      Api.Market market =
          server
              .api()
              .open(WithServer.SHOP.replace("'repeat': 4", "'repeat': 300") + ", 'deal': true");
      new TestSocket(
              server.api(), market.path() + "/watch?from=1", "Authorization", "Bearer " + Api.TOKEN)
          .stopReading();
      assertThat(market.trade()).hasSize(300);
    }
  }

  @Test
  void aSecondUserOfADirectoryIsRefused(@TempDir Path data) {
    try (var server = TestServer.onDisk(data)) {
      assertThatThrownBy(() -> TestServer.onDisk(data))
          .isInstanceOf(Shortage.class)
          .hasMessageContaining("in use");
      server.api().open(WithServer.SHOP);
    }
  }

  @Test
  void aClosedMarketLeavesMemoryAndStillAnswers() {
    try (var server = TestServer.inMemory()) {
      Api.Market market = server.api().open(WithServer.SHOP);
      JsonNode result;
      try (TestSocket ann = WithServer.offered(market, "ann")) {
        result = ann.choose(1, "a").expect("result");
      }
      JsonNode status = market.post("/close", "").json();
      Await.until("it has left", () -> server.api().metric("stoa_markets_held") == 0);
      assertThat(market.connect().arrive("ann", WithServer.key("ann")).next()).isEqualTo(result);
      assertThat(market.status()).isEqualTo(status);
    }
  }
}
