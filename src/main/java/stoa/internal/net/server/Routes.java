package stoa.internal.net.server;

import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.function.Supplier;
import stoa.internal.files.Json;
import stoa.internal.market.BadInput;
import stoa.internal.net.protocol.AnswerJson;
import stoa.internal.net.protocol.MarketRequestJson;
import stoa.internal.trading.runtime.MarketOpener;
import stoa.internal.trading.runtime.Markets;
import stoa.internal.trading.runtime.Refusal;
import stoa.internal.trading.runtime.RuntimeContext;
import stoa.internal.trading.runtime.ServerLog;

/** Gathers all routes, and words their refusals. */
record Routes(
    RuntimeContext runtime, Markets markets, AccessControl access, OpenConnections sockets) {

  Router router(Supplier<String> metrics, Histories histories) {
    Router router = Router.router(runtime.vertx());
    router
        .route()
        .handler(new CommonHeaders(runtime.clock()))
        .handler(access::checkOrigin)
        .failureHandler(this::explainFailure);
    var api = new RouteTable(router, runtime, markets, access);
    var opener = new MarketOpener(runtime, markets, MarketRequestJson::fingerprint);
    var info = new MarketInfo(runtime, markets);
    var list = new MarketList(runtime, markets);
    // Routes are tried in order, and a shop's are the busiest.
    new ShopRoutes(api, sockets).add();
    new MarketRoutes(api, opener, info, list, sockets).add();
    new GameRoutes(api, opener, info, list, sockets).add();
    new JournalRoutes(runtime, markets).addTo(api);
    new HouseBots(runtime, markets).addTo(api);
    new HistoryRoutes(runtime, histories).addTo(api);
    new KeyRoutes(runtime).addTo(api);
    api.get("/health", Right.ANYONE).json(call -> Future.succeededFuture("{\"status\":\"ok\"}"));
    api.get("/ready", Right.ANYONE).json(call -> ready());
    api.get("/metrics", Right.READ)
        .text("text/plain; version=0.0.4", call -> Future.succeededFuture(metrics.get()));
    Pages.serve(router);

    RouteMethods.complete(router);
    router.errorHandler(
        400,
        call ->
            reject(call, new Refusal(400, "bad_request", "the request's address is malformed")));
    router.errorHandler(
        404, call -> reject(call, new Refusal(404, "not_found", "there is no such route")));
    return router;
  }

  private Future<String> ready() {
    return markets.ready()
        ? Future.succeededFuture("{\"status\":\"ready\"}")
        : Future.failedFuture(Refusal.unavailable("some open markets are not back yet"));
  }

  /** The codes are Stoa's own, and so are few. */
  static void countRefusal(RuntimeContext runtime, String code) {
    runtime
        .counter(
            "stoa.refusals",
            "Requests and buyers' messages that were refused, by their error's code.",
            "code",
            code)
        .increment();
  }

  static String id(RoutingContext call) {
    return call.pathParam("id");
  }

  static boolean flag(RoutingContext call, String name, boolean otherwise) {
    String flag = call.request().getParam(name, String.valueOf(otherwise));
    BadInput.unless(flag.matches("(?i)true|false"), name + " must be true or false");
    return Boolean.parseBoolean(flag);
  }

  static long number(RoutingContext call, String name, long otherwise) {
    String number = call.request().getParam(name);
    BadInput.unless(
        number == null || number.matches("\\d{1,15}"), name + " must be a whole number, 0 or more");
    return number == null ? otherwise : Long.parseLong(number);
  }

  private void explainFailure(RoutingContext call) {
    boolean malformed = call.failure() == null || call.statusCode() == 400;
    reject(
        call,
        malformed
            ? new Refusal(call.statusCode(), "bad_request", "the request is malformed")
            : Refusal.of(call.failure()));
  }

  private void reject(RoutingContext call, Refusal refusal) {
    HttpServerRequest request = call.request();
    countRefusal(runtime, refusal.code());
    if (refusal.status() == 401 || refusal.status() == 403 || refusal.status() == 429) {
      String detail = refusal.code().equals("forbidden") ? ": " + refusal.getMessage() : "";
      ServerLog.warn("refused %s: %s%s", request.remoteAddress(), refusal.code(), detail);
    }
    if (call.response().headWritten()) {
      request.connection().close();
      return;
    }
    // What is left of the body is thrown away as it comes, so that the client can read the answer.
    if (!request.isEnded()) {
      request.handler(unread -> {}).resume();
    }
    if (refusal.status() == 401) {
      call.response().putHeader("WWW-Authenticate", "Bearer");
    }
    call.response()
        .setStatusCode(refusal.status())
        .putHeader(HttpHeaders.CONTENT_TYPE, "application/json")
        .end(Json.object(out -> AnswerJson.error(refusal, call.failure(), out)) + "\n");
  }
}
