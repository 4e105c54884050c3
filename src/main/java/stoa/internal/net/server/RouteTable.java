package stoa.internal.net.server;

import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import stoa.internal.files.TextSource;
import stoa.internal.net.protocol.AnswerJson;
import stoa.internal.trading.runtime.Answer;
import stoa.internal.trading.runtime.Markets;
import stoa.internal.trading.runtime.Query;
import stoa.internal.trading.runtime.RuntimeContext;

/** Where the API's routes are declared, so that all of them are guarded and answered alike. */
record RouteTable(Router router, RuntimeContext runtime, Markets markets, AccessControl access) {
  static final String MARKET = "/v1/markets/:id";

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

    /** For a handler that writes its own answer. */
    void handle(Handler<RoutingContext> handler) {
      Route route = router.route(method, path);
      (right == Right.ANYONE ? route : route.handler(access::requireOperator))
          .handler(call -> checkInput(call, handler));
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
      send("application/json", call -> answer.apply(call).map(text -> text + "\n"));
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
