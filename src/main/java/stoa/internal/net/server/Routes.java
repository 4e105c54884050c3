package stoa.internal.net.server;

import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.market.Money;
import stoa.internal.net.protocol.AnswerJson;
import stoa.internal.net.protocol.MarketRequestJson;
import stoa.internal.trading.runtime.Answer;
import stoa.internal.trading.runtime.MarketOpener;
import stoa.internal.trading.runtime.MarketRequest;
import stoa.internal.trading.runtime.Markets;
import stoa.internal.trading.runtime.Query;
import stoa.internal.trading.runtime.Refusal;
import stoa.internal.trading.runtime.RuntimeContext;

/** Which handler answers which request. */
final class Routes {
  private static final Logger LOG = System.getLogger("stoa");
  private static final String MARKET = "/v1/markets/:id";

  private final RuntimeContext runtime;
  private final Markets markets;
  private final AccessControl access;
  private final OpenConnections sockets;
  private final HouseBots bots;
  private final Supplier<String> metrics;

  Routes(
      RuntimeContext runtime,
      Markets markets,
      AccessControl access,
      OpenConnections sockets,
      HouseBots bots,
      Supplier<String> metrics) {
    this.runtime = runtime;
    this.markets = markets;
    this.access = access;
    this.sockets = sockets;
    this.bots = bots;
    this.metrics = metrics;
  }

  Router router() {
    var opener = new MarketOpener(runtime, markets, MarketRequestJson::fingerprint);
    var journal = new JournalRoutes(runtime, markets);
    Router router = Router.router(runtime.vertx());
    router
        .route()
        .handler(Pages::secure)
        .handler(access::checkOrigin)
        .failureHandler(Routes::explainFailure);

    router.get("/health").handler(json(call -> Future.succeededFuture("{\"status\":\"ok\"}")));
    router.get(MARKET + "/info").handler(ask(new Query.Info()));
    router
        .post(MARKET + "/receipt")
        .handler(
            json(
                call ->
                    RequestBodies.small(call.request())
                        .compose(body -> journal.receipt(id(call), body))));
    router
        .get(MARKET + "/buyer")
        .handler(
            call ->
                sockets.upgrade(
                    call, id(call), socket -> new BuyerSocket(socket, id(call), markets).listen()));
    router.get(MARKET + "/watch").handler(this::watch);
    Pages.serve(router);

    operator(
        router.get("/metrics"),
        call ->
            call.response()
                .putHeader(HttpHeaders.CONTENT_TYPE, "text/plain; version=0.0.4; charset=utf-8")
                .end(metrics.get()));
    operator(router.get("/v1/catalog"), json(call -> runtime.offLoop(JournalRoutes::catalog)));
    operator(
        router.post("/v1/markets"),
        json(
            call ->
                RequestBodies.large(
                        runtime.vertx(),
                        call.request(),
                        body -> opener.open(() -> marketRequest(body.get())))
                    .compose(this::write)
                    .onSuccess(unused -> call.response().setStatusCode(201))));
    operator(
        router.get("/v1/markets"),
        json(call -> journal.list("true".equals(call.request().getParam("brief")))));
    operator(router.get(MARKET), ask(new Query.Status(false)));
    operator(router.get(MARKET + "/opening"), ask(new Query.Opening()));
    operator(
        router.get(MARKET + "/steps/:step"),
        json(call -> ask(call, new Query.Explain(step(call)))));
    operator(
        router.get(MARKET + "/events"),
        call ->
            journal
                .events(
                    id(call),
                    from(call, 1),
                    number(call, "limit", Integer.MAX_VALUE),
                    call.response())
                .onFailure(call::fail));
    operator(
        router.get(MARKET + "/sales.csv"),
        call ->
            journal
                .sales(id(call))
                .onComplete(
                    csv ->
                        call.response()
                            .putHeader(HttpHeaders.CONTENT_TYPE, "text/csv; charset=utf-8")
                            .end(csv),
                    call::fail));
    operator(
        router.post(MARKET + "/advance"),
        json(
            call ->
                RequestBodies.small(call.request())
                    .compose(body -> ask(call, JsonCursor.read(body, Routes::advance)))));
    operator(router.post(MARKET + "/close"), ask(new Query.Close()));
    operator(
        router.post(MARKET + "/bots"),
        json(
            call -> RequestBodies.small(call.request()).compose(body -> bots.add(id(call), body))));

    router.errorHandler(
        400,
        call ->
            reject(call, new Refusal(400, "bad_request", "the request's address is malformed")));
    router.errorHandler(
        404, call -> reject(call, new Refusal(404, "not_found", "there is no such route")));
    router.errorHandler(
        405,
        call ->
            reject(
                call,
                new Refusal(
                    405,
                    "method_not_allowed",
                    "this route does not take " + call.request().method())));
    return router;
  }

  private void operator(Route route, Handler<RoutingContext> handler) {
    route.handler(access::requireOperator).handler(handler);
  }

  private Handler<RoutingContext> ask(Query<?> query) {
    return json(call -> ask(call, query));
  }

  private Future<String> ask(RoutingContext call, Query<?> query) {
    return markets.ask(id(call), query).compose(this::write);
  }

  private Future<String> write(Answer answer) {
    return runtime.offLoop(() -> AnswerJson.write(answer));
  }

  private static MarketRequest marketRequest(TextSource body) {
    return MarketRequestJson.read(body, warning -> LOG.log(Level.WARNING, warning));
  }

  /** The step in the path, or 0, which no market has. */
  private static int step(RoutingContext call) {
    return call.pathParam("step").matches("\\d{1,9}")
        ? Integer.parseInt(call.pathParam("step"))
        : 0;
  }

  private static Handler<RoutingContext> json(Function<RoutingContext, Future<String>> answer) {
    return call ->
        answer
            .apply(call)
            .onComplete(
                text ->
                    call.response()
                        .putHeader(HttpHeaders.CONTENT_TYPE, "application/json")
                        .end(text + "\n"),
                call::fail);
  }

  private void watch(RoutingContext call) {
    boolean known = access.isOperator(call.request());
    long from = from(call, 0);
    if (!known && call.request().getHeader(HttpHeaders.AUTHORIZATION) != null) {
      call.fail(AccessControl.unauthorized());
    } else {
      sockets.upgrade(
          call,
          id(call),
          socket ->
              new WatchSocket(socket, id(call), from, runtime, markets).listen(known, access));
    }
  }

  private static Query<?> advance(JsonCursor in) throws IOException {
    var queries = new ArrayList<Query<?>>();
    for (JsonCursor.Fields fields = in.fields(List.of("step", "time")); fields.next(); ) {
      queries.add(
          fields.name().equals("step")
              ? new Query.AdvanceToStep(in.whole(0, Integer.MAX_VALUE))
              : new Query.AdvanceToTime(
                  in.isText() ? in.text() : Money.decimal(in.number()).toPlainString()));
    }
    if (queries.size() != 1) {
      throw in.error("give either step or time");
    }
    return queries.get(0);
  }

  private static String id(RoutingContext call) {
    return call.pathParam("id");
  }

  private static long from(RoutingContext call, long otherwise) {
    return call.request().getParam("from") == null
        ? otherwise
        : Math.max(1, number(call, "from", 1));
  }

  private static long number(RoutingContext call, String name, long otherwise) {
    String number = call.request().getParam(name);
    BadInput.unless(
        number == null || number.matches("\\d{1,15}"), name + " must be a whole number, 0 or more");
    return number == null ? otherwise : Long.parseLong(number);
  }

  private static void explainFailure(RoutingContext call) {
    boolean malformed = call.failure() == null || call.statusCode() == 400;
    reject(
        call,
        malformed
            ? new Refusal(call.statusCode(), "bad_request", "the request is malformed")
            : Refusal.of(call.failure()));
  }

  private static void reject(RoutingContext call, Refusal refusal) {
    HttpServerRequest request = call.request();
    if (refusal.status() == 401 || refusal.status() == 403 || refusal.status() == 429) {
      LOG.log(Level.WARNING, "refused " + request.remoteAddress() + ": " + refusal.code());
    }
    if (call.response().headWritten()) {
      request.connection().close();
      return;
    }
    // What is left of the body is thrown away as it comes, so that the client can read the answer.
    if (!request.isEnded()) {
      request.handler(unread -> {}).resume();
    }
    call.response()
        .setStatusCode(refusal.status())
        .putHeader(HttpHeaders.CONTENT_TYPE, "application/json")
        .end(AnswerJson.error(refusal) + "\n");
  }
}
