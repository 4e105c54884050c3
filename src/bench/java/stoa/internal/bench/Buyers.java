package stoa.internal.bench;

import io.vertx.core.CompositeFuture;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.http.WebSocket;
import java.time.Duration;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import stoa.internal.net.client.Client;

/** Buyers who keep one message in flight each, and count the round trips. */
final class Buyers implements AutoCloseable {
  private final Vertx vertx = Vertx.vertx();
  private final Client client;
  private Timings timings = new Timings();
  private BooleanSupplier enough = () -> true;
  private long keys = System.nanoTime();

  Buyers(String url) {
    client = new Client(vertx, url, null, null);
  }

  /** Trades on several connections, each of which takes the next market when its own closes. */
  Echo.Traffic trade(int connections, Deque<String> markets, Duration most, int mostTrips) {
    long start = System.nanoTime();
    timings = new Timings();
    enough = () -> timings.count() >= mostTrips || System.nanoTime() - start > most.toNanos();
    onOneThread(connections, () -> tradeInTurn(markets));
    return new Echo.Traffic(timings.count() / ((System.nanoTime() - start) / 1e9), timings);
  }

  /** Queues up in a market, and returns how many were told to wait. */
  long queue(int connections, String market) {
    return onOneThread(
            connections,
            () ->
                connect(market)
                    .compose(
                        socket -> {
                          Promise<Boolean> waiting = Promise.promise();
                          socket
                              .textMessageHandler(
                                  text -> waiting.tryComplete(text.contains("waiting")))
                              .writeTextMessage(arrival());
                          return waiting.future();
                        }))
        .<Boolean>list()
        .stream()
        .filter(waiting -> waiting)
        .count();
  }

  private CompositeFuture onOneThread(int count, Supplier<Future<?>> job) {
    Promise<CompositeFuture> done = Promise.promise();
    vertx.runOnContext(
        unused -> Future.all(Stream.generate(job).limit(count).toList()).onComplete(done));
    return done.future().await();
  }

  private Future<WebSocket> connect(String market) {
    return client.connect("/v1/markets/" + market + "/buyer");
  }

  private Future<Void> tradeInTurn(Deque<String> markets) {
    String market = markets.poll();
    if (market == null) {
      return Future.succeededFuture();
    }
    return connect(market)
        .compose(this::rally)
        .compose(
            closed -> {
              if (closed) {
                return tradeInTurn(markets);
              }
              markets.addFirst(market);
              return Future.succeededFuture();
            });
  }

  /**
   * Visits and reports the dealt values, again and again. The result is whether the market closed.
   */
  private Future<Boolean> rally(WebSocket socket) {
    Promise<Boolean> done = Promise.promise();
    long[] sent = {System.nanoTime()};
    socket.closeHandler(unused -> done.tryFail("the server hung up"));
    socket.textMessageHandler(
        text -> {
          if (text.startsWith("{\"type\":\"waiting\"")) {
            return;
          }
          timings.addSince(sent[0]);
          sent[0] = System.nanoTime();
          if (text.startsWith("{\"type\":\"offer\"")) {
            socket.writeTextMessage(
                "{\"type\":\"report\""
                    + text.substring(text.indexOf(",\"step\""), text.indexOf(",\"prices\""))
                    + text.substring(text.indexOf(",\"values\"")));
          } else if (text.startsWith("{\"type\":\"error\"")) {
            done.fail(text);
          } else if (text.startsWith("{\"type\":\"result\"") && !enough.getAsBoolean()) {
            socket.writeTextMessage(arrival());
          } else {
            done.complete(text.startsWith("{\"type\":\"closed\""));
          }
        });
    socket.writeTextMessage(arrival());
    return done.future().onComplete(unused -> socket.close());
  }

  private String arrival() {
    return "{\"type\":\"arrive\",\"buyer\":\"bench\",\"key\":\"a-key-numbered-" + keys++ + "\"}";
  }

  @Override
  public void close() {
    vertx.close().await();
  }
}
