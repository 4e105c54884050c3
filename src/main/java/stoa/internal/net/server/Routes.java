package stoa.internal.net.server;

import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.Promise;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.TextSource;
import stoa.internal.files.Times;
import stoa.internal.market.BadInput;
import stoa.internal.market.Money;
import stoa.internal.market.Names;
import stoa.internal.net.protocol.AnswerJson;
import stoa.internal.net.protocol.BuyerMessages;
import stoa.internal.net.protocol.MarketRequestJson;
import stoa.internal.trading.log.Mode;
import stoa.internal.trading.runtime.Answer;
import stoa.internal.trading.runtime.GameQuery;
import stoa.internal.trading.runtime.MarketOpener;
import stoa.internal.trading.runtime.MarketRequest;
import stoa.internal.trading.runtime.Markets;
import stoa.internal.trading.runtime.Query;
import stoa.internal.trading.runtime.Refusal;
import stoa.internal.trading.runtime.RuntimeContext;
import stoa.internal.trading.runtime.ScenarioUploads;
import stoa.internal.trading.runtime.ServerLog;
import stoa.internal.trading.runtime.ShopQuery;
import stoa.internal.trading.runtime.TurnQuery;

/** Which handler answers which request. */
record Routes(
    RuntimeContext runtime, Markets markets, AccessControl access, OpenConnections sockets) {
  private static final String MARKET = "/v1/markets/:id";
  private static final String GAME = "/v1/games/:id";
  private static final String ORDER = MARKET + "/orders/:order";

  Router router(Supplier<String> metrics, HistoryRoutes histories) {
    var bots = new HouseBots(runtime, markets);
    var opener = new MarketOpener(runtime, markets, Routes::read, MarketRequestJson::fingerprint);
    var journal = new JournalRoutes(runtime, markets);
    var list = new MarketList(runtime, markets);
    var info = new MarketInfo(runtime, markets);
    Router router = Router.router(runtime.vertx());
    router
        .route()
        .handler(new CommonHeaders(runtime.clock()))
        .handler(access::checkOrigin)
        .failureHandler(Routes::explainFailure);

    var shops = new ShopRoutes(runtime, markets, sockets);
    // Routes are tried in turn, so the two busiest come first.
    router.get(MARKET + "/prices").handler(shops::prices);
    operator(router.post(MARKET + "/orders"), json(shops::order));
    router.get("/health").handler(json(call -> Future.succeededFuture("{\"status\":\"ok\"}")));
    router.get("/ready").handler(json(call -> ready()));
    router.get(MARKET + "/info").handler(json(call -> info.of(id(call)).compose(this::write)));
    router.post(MARKET + "/receipt").handler(withBody(journal::receipt));
    router.post(MARKET + "/seat").handler(withBody((id, body) -> ask(id, seat(body))));
    router.get(MARKET + "/buyer").handler(this::buyer);
    router.get(MARKET + "/watch").handler(this::watch);
    Pages.serve(router);

    operator(
        router.get("/metrics"),
        text("text/plain; version=0.0.4", call -> Future.succeededFuture(metrics.get())));
    operator(router.get("/v1/catalog"), json(call -> runtime.offLoop(JournalRoutes::catalog)));
    operator(router.post("/v1/scenarios"), json(this::upload));
    operator(router.post("/v1/markets"), json(call -> open(call, opener)));
    operator(
        router.get("/v1/markets"), json(call -> list.of(brief(call), mode -> mode != Mode.GAME)));
    operator(router.get(MARKET), json(call -> ask(id(call), new Query.Status(brief(call)))));
    operator(router.get(MARKET + "/opening"), ask(new Query.Opening()));
    operator(
        router.get(MARKET + "/steps/:step"),
        json(call -> ask(id(call), new TurnQuery.Explain(step(call)))));
    operator(
        router.get(MARKET + "/events"),
        call ->
            journal
                .events(
                    id(call),
                    from(call, 1),
                    call.request().method().equals(HttpMethod.HEAD)
                        ? 0
                        : number(call, "limit", Integer.MAX_VALUE),
                    call.response())
                .onFailure(call::fail));
    operator(router.get(MARKET + "/sales.csv"), text("text/csv", call -> journal.sales(id(call))));
    operator(
        router.post(MARKET + "/advance"),
        withBody((id, body) -> ask(id, JsonCursor.read(body, Routes::advance))));
    operator(router.post(MARKET + "/close"), ask(new Query.Close()));
    operator(
        router.delete(MARKET),
        call ->
            journal
                .delete(id(call))
                .onComplete(gone -> call.response().setStatusCode(204).end(), call::fail));
    operator(router.post(MARKET + "/bots"), withBody(bots::add));
    operator(router.get(MARKET + "/orders"), json(shops::orders));
    operator(router.get(ORDER), json(call -> shops.onOrder(call, ShopQuery.FindOrder::new)));
    operator(
        router.post(ORDER + "/confirm"),
        json(call -> shops.onOrder(call, ShopQuery.ConfirmOrder::new)));
    operator(
        router.post(ORDER + "/cancel"),
        json(call -> shops.onOrder(call, ShopQuery.CancelOrder::new)));
    operator(router.post(MARKET + "/stock"), withBody(shops::restock));
    operator(router.post(MARKET + "/replan"), json(shops::replan));
    operator(router.get(MARKET + "/bots"), json(call -> bots.count(id(call))));
    operator(router.delete(MARKET + "/bots"), json(call -> bots.stop(id(call))));
    operator(router.post(MARKET + "/start"), ask(new TurnQuery.Start()));
    operator(router.get(MARKET + "/preview"), ask(new TurnQuery.Preview()));

    addGames(router, new GameRoutes(runtime, markets, info, sockets), list);
    histories.addTo(router, this::operator);
    RouteMethods.complete(router);
    onError(router, 400, "bad_request", call -> "the request's address is malformed");
    onError(router, 404, "not_found", call -> "there is no such route");

    return router;
  }

  private void addGames(Router router, GameRoutes games, MarketList list) {
    var opener =
        new MarketOpener(runtime, markets, GameRoutes::read, MarketRequestJson::fingerprint);
    router.get(GAME + "/player").handler(games::player);
    operator(router.post("/v1/games"), json(call -> open(call, opener)));
    operator(router.get("/v1/games"), json(call -> list.of(true, mode -> mode == Mode.GAME)));
    operator(router.get(GAME), ask(new GameQuery.Standings()));
    operator(router.post(GAME + "/start"), ask(new GameQuery.StartRound()));
    operator(router.post(GAME + "/end-round"), ask(new GameQuery.EndRound()));
    operator(
        router.post(GAME + "/close"),
        json(
            call ->
                games
                    .game(call)
                    .compose(id -> markets.ask(id, new Query.Close()))
                    .compose(closed -> ask(id(call), new GameQuery.Standings()))));
    operator(router.get(GAME + "/turns"), ask(new GameQuery.Turns()));
    operator(router.get(GAME + "/turns.csv"), text("text/csv", games::csv));
    operator(router.get("/v1/qr"), json(games::qrCode));
  }

  private static void onError(
      Router router, int status, String code, Function<RoutingContext, String> message) {
    router.errorHandler(
        status, call -> reject(call, new Refusal(status, code, message.apply(call))));
  }

  private Future<String> ready() {
    return markets.ready()
        ? Future.succeededFuture("{\"status\":\"ready\"}")
        : Future.failedFuture(Refusal.unavailable("some open markets are not back yet"));
  }

  private static Future<Void> hangUp(RoutingContext call) {
    Promise<Void> hungUp = Promise.promise();
    call.response().closeHandler(unused -> hungUp.tryComplete());
    return hungUp.future();
  }

  private Future<String> upload(RoutingContext call) {
    Future<Void> hungUp = hangUp(call);
    return RequestBodies.large(
        runtime.vertx(),
        call.request(),
        Names.plain(call.request().getParam("name", "scenario")),
        file -> new ScenarioUploads(runtime).read(file, hungUp, AnswerJson::upload));
  }

  private Future<String> open(RoutingContext call, MarketOpener opener) {
    Future<Void> hungUp = hangUp(call);
    return RequestBodies.large(
            runtime.vertx(), call.request(), "request", body -> opener.open(body, hungUp))
        .compose(this::write)
        .onSuccess(unused -> call.response().setStatusCode(201));
  }

  private void operator(Route route, Handler<RoutingContext> handler) {
    route.handler(access::requireOperator).handler(handler);
  }

  private Handler<RoutingContext> ask(Query<?> query) {
    return json(call -> ask(id(call), query));
  }

  private Future<String> ask(String market, Query<?> query) {
    return markets.ask(market, query).compose(this::write);
  }

  private Future<String> write(Answer answer) {
    return runtime.offLoop(() -> AnswerJson.write(answer));
  }

  private static MarketRequest read(TextSource body) {
    return MarketRequestJson.read(body, warning -> ServerLog.warn("%s", warning));
  }

  private static TurnQuery.Seat seat(TextSource body) {
    return new TurnQuery.Seat(JsonCursor.read(body, List.of("seat"), JsonCursor::text));
  }

  /** The step in the path, or 0, which no market has. */
  private static int step(RoutingContext call) {
    String step = call.pathParam("step");
    return step.matches("\\d{1,9}") ? Integer.parseInt(step) : 0;
  }

  private static Handler<RoutingContext> json(Function<RoutingContext, Future<String>> answer) {
    return call -> send(call, "application/json", answer.apply(call).map(text -> text + "\n"));
  }

  private static Handler<RoutingContext> text(
      String type, Function<RoutingContext, Future<String>> answer) {
    return call -> send(call, type + "; charset=utf-8", answer.apply(call));
  }

  /** A JSON route that takes a market's id and a small body. */
  private static Handler<RoutingContext> withBody(
      BiFunction<String, TextSource, Future<String>> answer) {
    return json(
        call -> RequestBodies.small(call.request()).compose(body -> answer.apply(id(call), body)));
  }

  private static void send(RoutingContext call, String type, Future<String> body) {
    body.onComplete(
        text -> call.response().putHeader(HttpHeaders.CONTENT_TYPE, type).end(text), call::fail);
  }

  private void buyer(RoutingContext call) {
    sockets.upgrade(
        call,
        id(call),
        socket -> new BuyerSocket(socket, id(call), markets, BuyerMessages::read).listen());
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
    Integer step = null;
    String time = null;
    String zone = null;
    for (JsonCursor.Fields fields = in.fields(List.of("step", "time", "zone")); fields.next(); ) {
      switch (fields.name()) {
        case "step" -> step = in.whole(0, Integer.MAX_VALUE);
        case "zone" -> zone = Times.readZone(in);
        default -> time = in.isText() ? in.text() : Money.decimal(in.number()).toPlainString();
      }
    }
    if (step != null && time == null) {
      return new Query.AdvanceToStep(step);
    }
    if (time != null && step == null) {
      return new Query.AdvanceToTime(time, zone);
    }
    throw in.error("give either step or time");
  }

  private static boolean brief(RoutingContext call) {
    return "true".equals(call.request().getParam("brief"));
  }

  static String id(RoutingContext call) {
    return call.pathParam("id");
  }

  private static long from(RoutingContext call, long otherwise) {
    return call.request().getParam("from") == null
        ? otherwise
        : Math.max(1, number(call, "from", 1));
  }

  static long number(RoutingContext call, String name, long otherwise) {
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
      ServerLog.warn("refused %s: %s", request.remoteAddress(), refusal.code());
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
