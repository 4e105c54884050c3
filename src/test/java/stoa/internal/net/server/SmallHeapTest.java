package stoa.internal.net.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each limit on memory and time, in a real server with a heap of 256 MB, while a buyer trades. */
@Tag("external")
class SmallHeapTest {
  private static final String HOTEL = "'scenario': 'hotel-night', 'deal': true";

  @TempDir Path data;
  private final List<Socket> sockets = new ArrayList<>();
  private ServerProcess server;
  private Bystander bystander;
  private Api api;

  private void serve(String... flags) {
    server = ServerProcess.serve(data, 0, flags);
    api = server.api();
    bystander = new Bystander(api, "bystander");
  }

  @AfterEach
  void stop() throws IOException {
    try (ServerProcess process = server) {
      try (Bystander buyer = bystander) {
        buyer.awaitTrade();
      }
      assertThat(process.terminate()).isZero();
      assertThat(process.output())
          .doesNotContain("OutOfMemoryError", "too little memory for this", "\tat ");
    } finally {
      for (Socket socket : sockets) {
        socket.close();
      }
    }
  }

  @Test
  void tenThousandMarketsComeBackAndOneThatIsAskedForComesFirst() {
    StoredMarkets.add(data, "night", 10_000, HOTEL);
    serve("--max-open-markets", "10001");
    WithServer.offered(api.market("night9999"), "bob");
    assertThat(api.get("/ready").error()).isEqualTo("503 unavailable");
    StoredMarkets.awaitReady(api);
    assertThat(api.metric("stoa_markets_open")).isEqualTo(10_001);
  }

  @Test
  void aSmallMarketIsBackBeforeLargeOnesWhichCanBeClosedMeanwhile() {
    StoredMarkets.add(data, "large", 1, Requests.slow("'forecast'", 0));
    StoredMarkets.add(data, "larger", 1, Requests.slow("'forecast'", 1));
    StoredMarkets.add(data, "largest", 1, Requests.slow("'forecast'", 2));
    StoredMarkets.add(data, "small", 1, HOTEL);
    serve();
    WithServer.offered(api.market("small0"), "bob");
    assertThat(api.get("/v1/markets").json().findValuesAsText("status"))
        .containsExactly("unavailable", "unavailable", "unavailable", "open", "open");
    assertThat(api.metric("stoa_markets_recovering")).isEqualTo(3);
    for (String id : List.of("large0", "larger0", "largest0")) {
      assertThat(api.get("/ready").status()).isEqualTo(503);
      assertThat(api.market(id).post("/close", "").ok().json().path("status").asText())
          .isEqualTo("closed");
    }
    api.get("/ready").ok();
    Await.until("the pricing stops", () -> api.metric("stoa_jobs") == 0);
  }

  @Test
  void aMarketThatTheHeapCannotHoldSaysSoAndCanBeClosed() {
    StoredMarkets.add(data, "big", 1, Requests.deepStock("philosopher", 1000, 200));
    serve();
    Api.Market big = api.market("big0");
    assertThat(big.get("").error()).isEqualTo("507 out_of_memory");
    assertThat(big.connect().arrive("bob", TestSocket.newKey()).expect("error").toString())
        .contains("too little memory");
    assertThat(api.get("/v1/markets").body()).contains("needs about 3").doesNotContain("damaged");
    server.after("market big0 cannot trade, and can only be closed");
    api.get("/ready").ok();
    big.post("/close", "").ok();
    assertThat(big.closed()).isTrue();
    assertThat(big.get("/sales.csv").status()).isEqualTo(200);
  }

  @Test
  void whatCannotFitIsRefusedFromAnEstimateAndAClosedMarketMakesRoom() {
    serve();
    String type = "{'types':[{'probability':1,'values':{'a':1}}]}";
    for (String fields :
        List.of(
            Requests.deepStock("philosopher", 1000, 150),
            Requests.deepStock("pivotal", 1_000_000, 1000),
            "'scenario': {'items': [{'id': 'a'}], 'buyers': ["
                + (type + ",").repeat(600_000)
                + "]}")) {
      Api.Reply refused = api.post("/v1/markets", "{" + fields + "}");
      assertThat(refused.error()).isEqualTo("507 out_of_memory");
      assertThat(refused.body()).contains("this market needs about");
    }
    server.after("refused to open a market: this market needs about");
    // Its full tables would not fit, but deep stock is priced from smaller ones.
    Api.Market deep = api.open(Requests.deepStock("forecast", 5000, 1000));
    WithServer.offered(deep, "bob");
    deep.post("/close", "").ok();

    Api.Market first = api.open(Requests.deepStock("philosopher", 1000, 105));
    Api.Market twin = api.open(Requests.deepStock("philosopher", 1000, 105));
    String other = Requests.deepStock("philosopher", 1000, 106);
    assertThat(api.post("/v1/markets", "{" + other + "}").error()).isEqualTo("507 out_of_memory");
    first.post("/close", "").ok();
    twin.post("/close", "").ok();
    WithServer.offered(api.open(other), "bob");
  }

  @Test
  void smallOpeningsPassLargeOnesWhichStopWhenTheirCallersHangUp() throws IOException {
    serve();
    for (int variant = 0; variant < 3; variant++) {
      sockets.add(Requests.open(api, Requests.slow("'forecast'", variant)));
    }
    Await.until("all are under way", () -> api.metric("stoa_jobs") == 3);
    WithServer.offered(api.open(HOTEL), "bob");
    bystander.awaitTrade();
    assertThat(api.metric("stoa_markets_open")).isEqualTo(2);
    for (Socket socket : sockets) {
      socket.close();
    }
    server.after("its caller hung up");
    Await.until("the work stops", () -> api.metric("stoa_jobs") == 0);
    assertThat(api.get("/v1/markets?brief=true").json()).hasSize(2);
    assertThat(api.metric("stoa_markets_bytes")).isLessThan(2e6);
  }

  @Test
  void theTimeLimitCoversTheMechanism() {
    serve("--max-plan-seconds", "1");
    assertThat(api.post("/v1/markets", "{" + Requests.slow("'forecast'", 0) + "}").error())
        .isEqualTo("422 too_slow");
    Api.Market auto =
        api.open(Requests.slow("{'algorithm': 'auto', 'candidates': ['forecast', 'pivotal']}", 0));
    assertThat(auto.status().path("mechanism").asText()).isEqualTo("pivotal");
    server.after("auto ran out of time");
  }

  @Test
  void peersThatLeaveTheirAnswersUnreadAreDropped() throws IOException {
    serve();
    String request = "GET /assets/vendor/uplot.js HTTP/1.1\r\nHost: here\r\n\r\n";
    for (int peer = 0; peer < 120; peer++) {
      sockets.add(Requests.send(api, request.repeat(500)));
    }
    server.after("buffers are full");
    assertThat(api.metric("stoa_buffered_bytes")).isLessThanOrEqualTo(32 << 20);
  }

  /** The first byte is that of a fragment, of a whole frame that is sent in part, or 0 for HTTP. */
  @ParameterizedTest
  @ValueSource(ints = {0x01, 0x81, 0})
  void peersThatStopPartWayThroughAMessageAreDropped(int first) throws IOException {
    serve();
    Api.Market market = api.open(WithServer.SHOP);
    TestSocket modest = market.connect();
    int length = first == 0 ? 60_000 : 900_000;
    var part = ByteBuffer.allocate(length + 14);
    part.put((byte) first).put((byte) 0xff).putLong(first == 0x01 ? length : length + 1).putInt(0);
    for (int peer = 0; peer < (first == 0 ? 700 : 300); peer++) {
      Socket socket =
          first != 0
              ? Requests.buyer(market)
              : Requests.send(
                  api,
                  "POST "
                      + market.path()
                      + "/receipt HTTP/1.1\r\nHost: here\r\nContent-Length: 65000\r\n\r\n");
      sockets.add(socket);
      try {
        socket.getOutputStream().write(part.array());
      } catch (IOException dropped) {
        socket.close();
      }
    }
    server.after("buffers are full");
    assertThat(api.metric("stoa_buffered_bytes")).isLessThanOrEqualTo(32 << 20);
    modest.arrive("bob", TestSocket.newKey()).expect("offer");
    for (Socket socket : sockets) {
      socket.close();
    }
    Await.until("the buffers are free", () -> api.metric("stoa_buffered_bytes") < 4096);
    market.connect().send("{'type': 'leave'}" + " ".repeat(900_000)).expect("error");
  }
}
