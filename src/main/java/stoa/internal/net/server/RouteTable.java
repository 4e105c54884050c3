package stoa.internal.net.server;

import io.micrometer.core.instrument.Timer;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.LongStream;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.TextSource;
import stoa.internal.market.Names;
import stoa.internal.net.protocol.AnswerJson;
import stoa.internal.trading.journal.AccessKey;
import stoa.internal.trading.runtime.Answer;
import stoa.internal.trading.runtime.Markets;
import stoa.internal.trading.runtime.Query;
import stoa.internal.trading.runtime.RuntimeContext;
import stoa.internal.trading.runtime.ServerLog;

/** Where the API's routes are declared, so that all of them are guarded and answered alike. */
record RouteTable(Router router, RuntimeContext runtime, Markets markets, AccessControl access) {
  static final String MARKET = "/v1/markets/:id";
  static final String GAME = "/v1/games/:id";

  private static final Duration[] LATENCY_BUCKETS =
      LongStream.of(1, 5, 25, 100, 500, 2500, 10_000, 60_000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  Endpoint get(String path, Right right) {
    return new Endpoint(HttpMethod.GET, path, right);
  }

  Endpoint post(String path, Right right) {
    return new Endpoint(HttpMethod.POST, path, right);
  }

  Endpoint delete(String path, Right right) {
    return new Endpoint(HttpMethod.DELETE, path, right);
  }

  /** The JSON with which the market in the path answers a query. */
  Future<String> ask(RoutingContext call, Query<?> query) {
    return markets
        .ask(Routes.id(call), query)
        .compose(
            answer ->
                query.slow() ? write(answer) : Future.succeededFuture(AnswerJson.write(answer)));
  }

  Future<String> write(Answer answer) {
    return runtime.offLoop(() -> AnswerJson.write(answer));
  }

  /** Says which key changed what. A new order's or market's id is only in the answer. */
  private static void logChange(RoutingContext call, String answer) {
    AccessKey key = AccessControl.keyOf(call);
    HttpMethod method = call.request().method();
    if (key != null && (method.equals(HttpMethod.POST) || method.equals(HttpMethod.DELETE))) {
      String id =
          answer.startsWith("{\"id\":")
              ? " "
                  + Names.quote(
                      JsonCursor.read(
                          TextSource.of("answer", answer), List.of("id"), JsonCursor::text))
              : "";
      ServerLog.info("key %s: %s %s%s", Names.quote(key.name()), method, call.normalizedPath(), id);
    }
  }

  /** A seed tells every draw, and so is not for a key that may only read. */
  private Future<String> withoutSeeds(RoutingContext call, String answer) {
    AccessKey key = AccessControl.keyOf(call);
    return key == null || Right.OPERATE.grantedBy(key.scope()) || !answer.contains("\"seed\"")
        ? Future.succeededFuture(answer)
        : runtime.offLoop(() -> Json.without(answer, "seed"));
  }

  /** One route, which takes effect once it is given its handler. */
  final class Endpoint {
    private final HttpMethod method;
    private final String path;
    private final Right right;
    private List<String> parameters = List.of();
    private boolean readsBody;
    private int status = 200;

    private Endpoint(HttpMethod method, String path, Right right) {
      this.method = method;
      this.path = path;
      this.right = right;
    }

    /** The query parameters that it reads, in lower case. Any other is refused. */
    Endpoint query(String... names) {
      parameters = List.of(names);
      return this;
    }

    /** Its handler reads the body. Otherwise a body with any field is refused. */
    Endpoint upload() {
      readsBody = true;
      return this;
    }

    /** The status of a success. */
    Endpoint status(int code) {
      status = code;
      return this;
    }

    void handle(Handler<RoutingContext> handler) {
      Timer latency =
          Timer.builder("stoa.request")
              .description("The time from a request's head to the end of its answer.")
              .tags("method", method.name(), "route", path)
              .serviceLevelObjectives(LATENCY_BUCKETS)
              .register(runtime.meters());
      boolean ofMarket = path.startsWith(MARKET) || path.startsWith(GAME);
      router
          .route(method, path)
          .handler(
              call -> {
                long start = System.nanoTime();
                call.addBodyEndHandler(
                    sent -> latency.record(System.nanoTime() - start, TimeUnit.NANOSECONDS));
                if (right == Right.ANYONE) {
                  checkInput(call, handler);
                } else {
                  access.require(
                      call,
                      right,
                      ofMarket ? Routes.id(call) : null,
                      () -> checkInput(call, handler));
                }
              });
    }

    private void checkInput(RoutingContext call, Handler<RoutingContext> handler) {
      // Probes and scrapers add parameters of their own to the routes outside the API.
      if (path.startsWith("/v1/")) {
        UnusedInput.checkQuery(call, parameters);
      }
      if (readsBody) {
        handler.handle(call);
      } else {
        UnusedInput.checkNoBody(call, () -> handler.handle(call));
      }
    }

    void text(String type, Function<RoutingContext, Future<String>> answer) {
      send(type + "; charset=utf-8", answer);
    }

    void json(Function<RoutingContext, Future<String>> answer) {
      send(
          "application/json",
          call ->
              answer
                  .apply(call)
                  .onSuccess(text -> logChange(call, text))
                  .compose(text -> withoutSeeds(call, text))
                  .map(text -> text + "\n"));
    }

    /** Takes a small body, and answers with JSON. */
    void withBody(BiFunction<RoutingContext, TextSource, Future<String>> answer) {
      upload()
          .json(
              call ->
                  RequestBodies.small(call.request()).compose(body -> answer.apply(call, body)));
    }

    void ask(Function<RoutingContext, Query<?>> query) {
      json(call -> RouteTable.this.ask(call, query.apply(call)));
    }

    void noContent(Function<RoutingContext, Future<?>> action) {
      handle(
          call ->
              action
                  .apply(call)
                  .onSuccess(done -> logChange(call, "{}"))
                  .onComplete(done -> call.response().setStatusCode(204).end(), call::fail));
    }

    private void send(String type, Function<RoutingContext, Future<String>> answer) {
      handle(
          call ->
              answer
                  .apply(call)
                  .onComplete(
                      text ->
                          call.response()
                              .setStatusCode(status)
                              .putHeader(HttpHeaders.CONTENT_TYPE, type)
                              .end(text),
                      call::fail));
    }
  }
}
