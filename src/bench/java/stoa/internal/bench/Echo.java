package stoa.internal.bench;

import io.vertx.core.CompositeFuture;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.ServerWebSocket;
import io.vertx.core.http.WebSocket;
import io.vertx.core.http.WebSocketClient;
import io.vertx.core.http.WebSocketClientOptions;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The peer for all that crosses the wire: a bare Vert.x WebSocket echo on loopback. */
final class Echo implements AutoCloseable {
  private static final String HOST = "127.0.0.1";
  private static final String MESSAGE = "{\"type\":\"choose\",\"step\":3,\"item\":\"sea\"}";
  private static final Duration WARM_UP = Duration.ofSeconds(10);

  /** Round trips in a stretch of time. */
  record Traffic(double perSecond, Timings roundTrips) {}

  private final Vertx server = Vertx.vertx();
  private final Vertx client = Vertx.vertx();
  private final int port;

  Echo() {
    this(socket -> socket.textMessageHandler(socket::writeTextMessage));
  }

  Echo(Consumer<ServerWebSocket> answering) {
    port =
        server
            .createHttpServer(
                new HttpServerOptions()
                    .setPerMessageWebSocketCompressionSupported(false)
                    .setPerFrameWebSocketCompressionSupported(false))
            .webSocketHandler(answering::accept)
            .listen(0, HOST)
            .await()
            .actualPort();
  }

  /** The median time that one lone connection waits for its answer, in seconds. */
  static double roundTrip() {
    try (var echo = new Echo()) {
      return echo.measure(1, Duration.ofSeconds(2)).roundTrips().median();
    }
  }

  /** Warms up, then keeps one message in flight on each connection. */
  Traffic measure(int connections, Duration duration) {
    warmUp(connections);
    return drive(connections, duration);
  }

  void warmUp(int connections) {
    drive(connections, WARM_UP);
  }

  Traffic drive(int connections, Duration duration) {
    WebSocketClient sockets =
        client.createWebSocketClient(new WebSocketClientOptions().setMaxConnections(connections));
    var timings = new Timings();
    long start = System.nanoTime();
    long end = start + duration.toNanos();
    Promise<CompositeFuture> done = Promise.promise();
    // One context for all connections, so that one thread adds the timings.
    client.runOnContext(
        unused ->
            Future.all(
                    Stream.generate(
                            () ->
                                sockets
                                    .connect(port, HOST, "/")
                                    .compose(socket -> rally(socket, end, timings)))
                        .limit(connections)
                        .toList())
                .onComplete(done));
    done.future().await();
    double seconds = (System.nanoTime() - start) / 1e9;
    sockets.close().await();
    return new Traffic(timings.count() / seconds, timings);
  }

  private static Future<Void> rally(WebSocket socket, long end, Timings timings) {
    Promise<Void> done = Promise.promise();
    long[] sent = {System.nanoTime()};
    socket.closeHandler(unused -> done.tryFail("the echo hung up"));
    socket.textMessageHandler(
        answer -> {
          timings.addSince(sent[0]);
          sent[0] = System.nanoTime();
          if (sent[0] < end) {
            socket.writeTextMessage(MESSAGE);
          } else {
            done.complete();
          }
        });
    socket.writeTextMessage(MESSAGE);
    return done.future();
  }

  @Override
  public void close() {
    client.close().await();
    server.close().await();
  }
}
