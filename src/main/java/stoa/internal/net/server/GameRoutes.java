package stoa.internal.net.server;

import static stoa.internal.net.server.RouteTable.GAME;

import io.nayuki.qrcodegen.QrCode;
import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stoa.internal.files.Json;
import stoa.internal.market.BadInput;
import stoa.internal.net.protocol.BuyerMessages;
import stoa.internal.net.protocol.GameJson;
import stoa.internal.trading.log.Mode;
import stoa.internal.trading.runtime.GameQuery;
import stoa.internal.trading.runtime.MarketOpener;
import stoa.internal.trading.runtime.Refusal;

/** The routes that only a game has. */
record GameRoutes(
    RouteTable api,
    MarketOpener opener,
    MarketInfo info,
    MarketList list,
    OpenConnections sockets) {

  private static final int LONGEST_LINK = 1000;

  void add() {
    api.post("/v1/games", Right.OPERATE)
        .upload()
        .status(201)
        .json(call -> MarketRoutes.open(call, opener, true).compose(api::write));
    api.get("/v1/games", Right.READ)
        .query("brief")
        .json(call -> list.of(Routes.flag(call, "brief", true), mode -> mode == Mode.GAME));
    api.get(GAME, Right.READ).ask(call -> new GameQuery.Standings());
    api.get(GAME + "/player", Right.ANYONE).handle(this::player);
    api.post(GAME + "/start", Right.OPERATE).ask(call -> new GameQuery.StartRound());
    api.post(GAME + "/end-round", Right.OPERATE).ask(call -> new GameQuery.EndRound());
    api.post(GAME + "/close", Right.OPERATE).ask(call -> new GameQuery.EndGame());
    change("rename", true, names -> new GameQuery.Rename(names.get(0), names.get(1)));
    change("remove", false, names -> new GameQuery.Remove(names.get(0)));
    change("readmit", false, names -> new GameQuery.Readmit(names.get(0)));
    api.get(GAME + "/turns", Right.READ)
        .query("round")
        .handle(call -> new GameTurnPages(api, call, false).send());
    api.get(GAME + "/turns.csv", Right.READ)
        .query("round")
        .handle(call -> new GameTurnPages(api, call, true).send());
    api.get("/v1/qr", Right.OPERATE).query("link").json(this::qrCode);
  }

  private void change(String action, boolean renames, Function<List<String>, GameQuery<?>> query) {
    api.post(GAME + "/players/" + action, Right.OPERATE)
        .withBody((call, body) -> api.ask(call, query.apply(GameJson.readNames(body, renames))));
  }

  /** The id in the path, if it is a game's. */
  private Future<String> game(RoutingContext call) {
    String id = Routes.id(call);
    return info.of(id)
        .recover(
            failure ->
                Future.failedFuture(
                    failure instanceof Refusal refusal && refusal.status() == 404
                        ? Refusal.noGame(id)
                        : failure))
        .compose(
            known ->
                known.head().mode() == Mode.GAME
                    ? Future.succeededFuture(id)
                    : Future.failedFuture(Refusal.noGame(id)));
  }

  private void player(RoutingContext call) {
    call.request().pause();
    game(call)
        .map(
            id -> {
              sockets.upgrade(
                  call,
                  id,
                  socket ->
                      new BuyerSocket(socket, id, api.markets(), BuyerMessages::readPlayer)
                          .listen()
                          .watchForSilence(api.runtime()));
              return id;
            })
        .onFailure(call::fail);
  }

  /** The page gives the link, as only it knows by what name the players reach the server. */
  private Future<String> qrCode(RoutingContext call) {
    String link = Objects.requireNonNullElse(call.request().getParam("link"), "");
    BadInput.unless(
        link.matches("[!-~]{1," + LONGEST_LINK + "}"),
        "link must be a URL of up to " + LONGEST_LINK + " characters");
    return api.runtime()
        .offLoop(
            () -> {
              QrCode code = QrCode.encodeText(link, QrCode.Ecc.MEDIUM);
              List<String> rows =
                  IntStream.range(0, code.size).mapToObj(y -> row(code, y)).toList();
              return Json.object(out -> out.array("rows", rows, out::value));
            });
  }

  private static String row(QrCode code, int y) {
    return IntStream.range(0, code.size)
        .mapToObj(x -> code.getModule(x, y) ? "1" : "0")
        .collect(Collectors.joining());
  }
}
