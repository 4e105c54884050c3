package stoa.internal.bench;

import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.http.WebSocketClient;
import io.vertx.core.http.WebSocketClientOptions;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.Await;
import stoa.internal.net.server.ServerProcess;
import stoa.internal.net.server.TestServer;

/** One shop on SQLite: quotes and orders beside bare servers, listeners, and recovery. */
final class ShopSection implements Section {
  private static final int CONNECTIONS = 64;
  private static final int LISTENERS = 5000;
  private static final int WAVE = 250;
  private static final int ROUNDS = 3;
  private static final double SHARE_OF_PEER = 0.5;
  private static final Duration ROUND = Duration.ofSeconds(1);

  /** Its stock outlasts any run. */
  static final String SCENARIO =
      """
      {"objective": "revenue", "tick": 0.01,
       "items": [{"id": "a", "supply": 1000000}, {"id": "b", "supply": 1000000},
                 {"id": "c", "supply": 1000000}, {"id": "d", "supply": 1000000}],
       "buyers": [{"repeat": 48, "types": [
         {"probability": 0.2, "values": {"a": 90}}, {"probability": 0.2, "values": {"b": 120}},
         {"probability": 0.2, "values": {"c": 150}}, {"probability": 0.2, "values": {"d": 200}}]}]}
      """;

  static final List<String> ITEMS = List.of("a", "b", "c", "d");

  private static final String NIGHT =
      "'mode': 'shop', 'scenario': 'hotel-night', 'mechanism': 'forecast'";

  private int orders;

  @Override
  public void run() throws IOException, InterruptedException {
    try (var scratch = new Scratch()) {
      try (var server = TestServer.onDisk(scratch.file("trade"));
          var table =
              new Table(
                  "Requests to one shop on " + CONNECTIONS + " connections",
                  "request",
                  "a second",
                  "the bare server's",
                  "share",
                  "target")) {
        quotes(server.api(), table);
        orders(server.api(), scratch.file("peer.db"), table);
      }
      listeners(scratch.file("listeners"));
      ShopRecovery.run(scratch.file("recovery"));
    }
  }

  private static void quotes(Api api, Table table) throws IOException, InterruptedException {
    String path = api.open(NIGHT).path() + "/prices";
    String request = "GET " + path + " HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n";
    try (var peer = new HttpPeer(send(api, path, null), (unused, answer) -> answer.run());
        var load = new HttpLoad(CONNECTIONS, 200, () -> request)) {
      compare("a quote", load, api, peer, Duration.ofSeconds(4), table);
    }
  }

  private void orders(Api api, Path rows, Table table) throws IOException, InterruptedException {
    String path =
        api.open("'mode': 'shop', 'mechanism': 'forecast', 'scenario': " + SCENARIO).path()
            + "/orders";
    String head =
        "POST %s HTTP/1.1\r\nHost: 127.0.0.1\r\nAuthorization: Bearer %s\r\nContent-Length: "
            .formatted(path, Api.TOKEN);
    Supplier<String> request =
        () -> {
          String order = nextOrder();
          return head + order.length() + "\r\n\r\n" + order;
        };
    try (var store = new CommittingEcho(rows);
        var peer =
            new HttpPeer(
                send(api, path, nextOrder()),
                (call, answer) ->
                    call.body().onSuccess(body -> store.commit(body.toString(), answer)));
        var load = new HttpLoad(CONNECTIONS, 201, request)) {
      compare("an order, on disk", load, api, peer, Duration.ofSeconds(7), table);
    }
  }

  private String nextOrder() {
    orders++;
    String item = ITEMS.get(orders % ITEMS.size());
    return "{\"id\":\"order-" + orders + "\",\"items\":[\"" + item + "\"],\"limit\":1000}";
  }

  /** A GET if there is no body. */
  private static HttpResponse<String> send(Api api, String path, String body)
      throws IOException, InterruptedException {
    var request =
        HttpRequest.newBuilder(URI.create(api.url() + path))
            .header("Authorization", "Bearer " + Api.TOKEN);
    if (body != null) {
      request.POST(HttpRequest.BodyPublishers.ofString(body));
    }
    return api.http().send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  /** The two take turns, so that a slow spell of the machine falls on both. */
  private static void compare(
      String name, HttpLoad load, Api api, HttpPeer peer, Duration warmUp, Table table) {
    for (int half = 0; half < 2; half++) {
      load.drive(peer.url(), Duration.ofSeconds(2));
      load.drive(api.url(), warmUp);
    }
    double[] bare = new double[ROUNDS];
    double[] own = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      bare[round] = load.drive(peer.url(), ROUND);
      own[round] = load.drive(api.url(), ROUND);
    }
    Arrays.sort(bare);
    Arrays.sort(own);
    double share = own[ROUNDS / 2] / bare[ROUNDS / 2];
    table.row(name, own[ROUNDS / 2], bare[ROUNDS / 2], share, Table.atLeast(SHARE_OF_PEER, share));
  }

  private static void listeners(Path data) {
    Vertx vertx = Vertx.vertx();
    try (var table =
            new Table(
                "Listeners to one shop, in a server with a 256 MB heap",
                "heard a change",
                "until the last had it",
                "live heap before, MB",
                "after, MB",
                "KB each",
                "target");
        var server = ServerProcess.serve(data, 0)) {
      Api.Market shop = server.api().open(NIGHT);
      int port = URI.create(server.url()).getPort();
      double before = server.liveHeap();
      WebSocketClient client =
          vertx.createWebSocketClient(new WebSocketClientOptions().setMaxConnections(LISTENERS));
      var greeted = new AtomicInteger();
      var told = new AtomicInteger();
      var lastTold = new AtomicLong();
      Handler<String> listener =
          message -> {
            lastTold.set(System.nanoTime());
            (message.contains("\"step\":1,") ? greeted : told).incrementAndGet();
          };
      for (int wave = 0; wave < LISTENERS / WAVE; wave++) {
        Future.all(
                Stream.generate(
                        () ->
                            client
                                .webSocket()
                                .textMessageHandler(listener)
                                .connect(port, "127.0.0.1", shop.path() + "/prices"))
                    .limit(WAVE)
                    .toList())
            .await();
      }
      Await.until("all have the prices", () -> greeted.get() == LISTENERS);
      long start = System.nanoTime();
      shop.post("/advance", "{'step': 2}").ok();
      Await.until("all hear of the change", () -> told.get() == LISTENERS);
      double after = server.liveHeap();
      table.row(
          told.get(),
          Table.time((lastTold.get() - start) / 1e9),
          before / 1e6,
          after / 1e6,
          (after - before) / 1e3 / LISTENERS,
          Table.atLeast(LISTENERS, server.api().metric("stoa_connections")));
    } finally {
      vertx.close().await();
    }
  }
}
