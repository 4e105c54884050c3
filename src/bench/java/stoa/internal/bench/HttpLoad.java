package stoa.internal.bench;

import io.vertx.core.CompositeFuture;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Keeps one HTTP request in flight on each of many connections. It writes to plain sockets, as a
 * costly client would make any two servers look alike.
 */
final class HttpLoad implements AutoCloseable {
  private static final String LENGTH = "content-length: ";

  private final Vertx vertx = Vertx.vertx();
  private final int connections;
  private final String status;
  private final Supplier<String> requests;

  /** Creates it; an answer with any other status fails the run. */
  HttpLoad(int connections, int status, Supplier<String> requests) {
    this.connections = connections;
    this.status = "HTTP/1.1 " + status;
    this.requests = requests;
  }

  /** Answers a second. */
  double drive(String url, Duration duration) {
    URI server = URI.create(url);
    NetClient client = vertx.createNetClient();
    long[] answers = {0};
    long start = System.nanoTime();
    long end = start + duration.toNanos();
    Promise<CompositeFuture> done = Promise.promise();
    vertx.runOnContext(
        unused ->
            Future.all(
                    Stream.generate(
                            () ->
                                client
                                    .connect(server.getPort(), server.getHost())
                                    .compose(socket -> repeat(socket, end, answers)))
                        .limit(connections)
                        .toList())
                .onComplete(done));
    done.future().await();
    double seconds = (System.nanoTime() - start) / 1e9;
    client.close().await();
    return (double) answers[0] / seconds;
  }

  private Future<Void> repeat(NetSocket socket, long end, long[] answers) {
    Promise<Void> done = Promise.promise();
    var heard = new StringBuilder();
    socket.closeHandler(unused -> done.tryFail("the server hung up"));
    socket.handler(
        part -> {
          String answer = heard.append(part.toString(StandardCharsets.ISO_8859_1)).toString();
          if (!isWhole(answer)) {
            return;
          }
          heard.setLength(0);
          answers[0]++;
          if (!answer.startsWith(status)) {
            done.tryFail(answer);
          } else if (System.nanoTime() < end) {
            socket.write(requests.get());
          } else {
            done.complete();
          }
        });
    socket.write(requests.get());
    return done.future();
  }

  private static boolean isWhole(String answer) {
    int head = answer.indexOf("\r\n\r\n");
    if (head < 0) {
      return false;
    }
    int digits = answer.lastIndexOf(LENGTH, head) + LENGTH.length();
    return answer.length()
        >= head + 4 + Integer.parseInt(answer, digits, answer.indexOf('\r', digits), 10);
  }

  @Override
  public void close() {
    vertx.close().await();
  }
}
