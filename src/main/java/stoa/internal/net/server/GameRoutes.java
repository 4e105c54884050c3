package stoa.internal.net.server;

import io.nayuki.qrcodegen.QrCode;
import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stoa.internal.files.Json;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.net.protocol.BuyerMessages;
import stoa.internal.net.protocol.MarketRequestJson;
import stoa.internal.trading.game.GameCsv;
import stoa.internal.trading.log.Mode;
import stoa.internal.trading.runtime.GameQuery;
import stoa.internal.trading.runtime.MarketRequest;
import stoa.internal.trading.runtime.Markets;
import stoa.internal.trading.runtime.Refusal;
import stoa.internal.trading.runtime.RuntimeContext;
import stoa.internal.trading.runtime.ServerLog;

/** The routes that only a game has. */
record GameRoutes(
    RuntimeContext runtime, Markets markets, MarketInfo info, OpenConnections sockets) {
  private static final int LONGEST_LINK = 1000;

  static MarketRequest read(TextSource body) {
    return MarketRequestJson.readGame(body, warning -> ServerLog.warn("%s", warning));
  }

  /** The id in the path, if it is a game's. */
  Future<String> game(RoutingContext call) {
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

  void player(RoutingContext call) {
    call.request().pause();
    game(call)
        .map(
            id -> {
              sockets.upgrade(
                  call,
                  id,
                  socket ->
                      new BuyerSocket(socket, id, markets, BuyerMessages::readPlayer).listen());
              return id;
            })
        .onFailure(call::fail);
  }

  Future<String> csv(RoutingContext call) {
    return markets
        .ask(Routes.id(call), new GameQuery.Turns())
        .compose(played -> runtime.offLoop(() -> GameCsv.of(played.turns())));
  }

  /** The page gives the link, as only it knows by what name the players reach the server. */
  Future<String> qrCode(RoutingContext call) {
    String link = Objects.requireNonNullElse(call.request().getParam("link"), "");
    BadInput.unless(
        link.matches("[!-~]{1," + LONGEST_LINK + "}"),
        "link must be a URL of up to " + LONGEST_LINK + " characters");
    return runtime.offLoop(
        () -> {
          QrCode code = QrCode.encodeText(link, QrCode.Ecc.MEDIUM);
          List<String> rows = IntStream.range(0, code.size).mapToObj(y -> row(code, y)).toList();
          return Json.object(out -> out.array("rows", rows, out::value));
        });
  }

  private static String row(QrCode code, int y) {
    return IntStream.range(0, code.size)
        .mapToObj(x -> code.getModule(x, y) ? "1" : "0")
        .collect(Collectors.joining());
  }
}
