package stoa.internal.bench;

import io.vertx.core.MultiMap;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import java.net.http.HttpResponse;
import java.util.function.BiConsumer;

/** A bare Vert.x HTTP server that gives every request a copy of one answer, headers and all. */
final class HttpPeer implements AutoCloseable {
  private final Vertx vertx = Vertx.vertx();
  private final int port;

  /** Starts it; {@code work} gets each request, and what sends the answer. */
  HttpPeer(HttpResponse<String> model, BiConsumer<HttpServerRequest, Runnable> work) {
    MultiMap headers = HttpHeaders.headers();
    model
        .headers()
        .map()
        .forEach(
            (name, values) ->
                headers.add(
                    HttpHeaders.createOptimized(name), HttpHeaders.createOptimized(values.get(0))));
    Buffer body = Buffer.buffer(model.body());
    port =
        vertx
            .createHttpServer()
            .requestHandler(
                request ->
                    work.accept(
                        request,
                        () -> {
                          request.response().headers().addAll(headers);
                          request.response().setStatusCode(model.statusCode()).end(body);
                        }))
            .listen(0, "127.0.0.1")
            .await()
            .actualPort();
  }

  String url() {
    return "http://127.0.0.1:" + port;
  }

  @Override
  public void close() {
    vertx.close().await();
  }
}
