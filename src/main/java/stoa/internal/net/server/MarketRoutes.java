package stoa.internal.net.server;

import static stoa.internal.net.server.RouteTable.MARKET;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.BundledFiles;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.JsonFields;
import stoa.internal.files.Presets;
import stoa.internal.files.TextSource;
import stoa.internal.files.Times;
import stoa.internal.market.Money;
import stoa.internal.market.Names;
import stoa.internal.net.protocol.AnswerJson;
import stoa.internal.net.protocol.BuyerMessages;
import stoa.internal.net.protocol.MarketRequestJson;
import stoa.internal.trading.log.Mode;
import stoa.internal.trading.runtime.Answer;
import stoa.internal.trading.runtime.MarketOpener;
import stoa.internal.trading.runtime.MarketRequest;
import stoa.internal.trading.runtime.Query;
import stoa.internal.trading.runtime.ScenarioUploads;
import stoa.internal.trading.runtime.ServerLog;
import stoa.internal.trading.runtime.TurnQuery;

/** The routes that open markets, that all modes share, and that only a market of turns has. */
record MarketRoutes(
    RouteTable api,
    MarketOpener opener,
    MarketInfo info,
    MarketList list,
    OpenConnections sockets) {
  void add() {
    api.get("/v1/catalog", Right.READ).json(call -> api.runtime().offLoop(MarketRoutes::catalog));
    api.post("/v1/scenarios", Right.OPERATE).query("name").upload().json(this::upload);
    api.post("/v1/markets", Right.OPERATE)
        .upload()
        .status(201)
        .json(call -> open(call, opener, false).compose(api::write));
    api.get("/v1/markets", Right.READ)
        .query("brief")
        .json(call -> list.of(Routes.flag(call, "brief", false), mode -> mode != Mode.GAME));
    api.get(MARKET, Right.READ)
        .query("brief")
        .ask(call -> new Query.Status(Routes.flag(call, "brief", false)));
    api.get(MARKET + "/info", Right.ANYONE)
        .json(call -> info.of(Routes.id(call)).compose(api::write));
    api.get(MARKET + "/opening", Right.OPERATE).ask(call -> new Query.Opening());
    api.get(MARKET + "/certificate", Right.READ).ask(call -> new Query.Certify());
    api.post(MARKET + "/advance", Right.OPERATE)
        .withBody((call, body) -> api.ask(call, JsonCursor.read(body, MarketRoutes::advance)));
    api.post(MARKET + "/close", Right.OPERATE).ask(call -> new Query.Close());
    api.delete(MARKET, Right.OWN)
        .noContent(call -> api.markets().ask(Routes.id(call), new Query.Delete()));
    api.get(MARKET + "/buyer", Right.ANYONE).handle(this::buyer);
    // A browser cannot send a header with a WebSocket, so the socket itself asks for the token.
    api.get(MARKET + "/watch", Right.ANYONE).query("from").handle(this::watch);
    api.post(MARKET + "/seat", Right.ANYONE)
        .withBody(
            (call, body) ->
                api.ask(
                    call,
                    new TurnQuery.Seat(JsonCursor.read(body, List.of("seat"), JsonCursor::text))));
    api.post(MARKET + "/start", Right.OPERATE).ask(call -> new TurnQuery.Start());
    api.get(MARKET + "/preview", Right.OPERATE).ask(call -> new TurnQuery.Preview());
    api.get(MARKET + "/steps/:step", Right.OPERATE).ask(call -> new TurnQuery.Explain(step(call)));
  }

  /** What is bundled. */
  private static String catalog() {
    return Json.object(
        out ->
            out.array("scenarios", BundledFiles.SCENARIOS.names(), out::value)
                .objects(
                    "mechanisms",
                    Presets.bundled(),
                    preset ->
                        out.put("name", preset.name()).put("description", preset.description())));
  }

  private Future<String> upload(RoutingContext call) {
    Future<Void> hungUp = hangUp(call);
    return RequestBodies.large(
        call,
        Names.plain(call.request().getParam("name", "scenario")),
        file -> new ScenarioUploads(api.runtime()).read(file, hungUp, AnswerJson::upload));
  }

  static Future<Answer.Opening> open(RoutingContext call, MarketOpener opener, boolean game) {
    Future<Void> hungUp = hangUp(call);
    Function<TextSource, MarketRequest> reader =
        text -> MarketRequestJson.read(text, game, warning -> ServerLog.warn("%s", warning));
    return RequestBodies.large(call, "request", body -> opener.open(body, reader, hungUp));
  }

  private static Future<Void> hangUp(RoutingContext call) {
    Promise<Void> hungUp = Promise.promise();
    call.response().closeHandler(unused -> hungUp.tryComplete());
    return hungUp.future();
  }

  private void buyer(RoutingContext call) {
    String id = Routes.id(call);
    sockets.upgrade(
        call,
        id,
        socket -> new BuyerSocket(socket, id, api.markets(), BuyerMessages::read).listen());
  }

  private void watch(RoutingContext call) {
    String id = Routes.id(call);
    long from =
        call.queryParams().contains("from") ? Math.max(1, Routes.number(call, "from", 1)) : 0;
    Consumer<@Nullable String> upgrade =
        credential ->
            sockets.upgrade(
                call, id, socket -> new WatchSocket(socket, id, from, api).listen(credential));
    if (call.request().headers().contains(HttpHeaders.AUTHORIZATION)) {
      api.access()
          .require(
              call,
              Right.OPERATE,
              id,
              () -> upgrade.accept(AccessControl.credential(call.request())));
    } else {
      upgrade.accept(null);
    }
  }

  private static Query<?> advance(JsonCursor in) throws IOException {
    JsonFields fields = in.fields();
    var step = fields.whole("step", 0, Integer.MAX_VALUE);
    var time =
        fields.add(
            "time", unused -> in.isText() ? in.text() : Money.decimal(in.number()).toPlainString());
    var zone = fields.parsed("zone", name -> Times.zone(name).getId());
    fields.read();
    if (step.isGiven() == time.isGiven()) {
      throw in.error("give either step or time");
    }
    return step.isGiven()
        ? new Query.AdvanceToStep(step.get())
        : new Query.AdvanceToTime(time.get(), zone.orNull());
  }

  /** The step in the path, or 0, which no market has. */
  private static int step(RoutingContext call) {
    String step = call.pathParam("step");
    return step.matches("\\d{1,9}") ? Integer.parseInt(step) : 0;
  }
}
