package stoa.internal.net.server;

import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.stream.Collectors;
import stoa.internal.files.Json;
import stoa.internal.market.BadInput;
import stoa.internal.net.protocol.GameJson;
import stoa.internal.trading.game.GameCsv;
import stoa.internal.trading.runtime.GameQuery;
import stoa.internal.trading.turns.PlayedTurn;

/** Sends a game's turns a round at a time, each once the client has taken the one before. */
record GameTurnPages(RouteTable api, RoutingContext call, boolean csv) {
  void send() {
    String only = call.request().getParam("round");
    BadInput.unless(
        only == null || only.matches("[1-9]\\d{0,8}"), "round must be a whole number from 1");
    int first = only == null ? 1 : Integer.parseInt(only);
    api.markets()
        .ask(Routes.id(call), new GameQuery.Standings())
        .compose(
            status ->
                call.response()
                    .putHeader(
                        HttpHeaders.CONTENT_TYPE,
                        csv ? "text/csv; charset=utf-8" : "application/json")
                    .setChunked(true)
                    .write(csv ? GameCsv.of(List.of(), true) : "{\"turns\":[")
                    .compose(
                        sent -> send(first, only == null ? status.game().roundsRun() : first, "")))
        .onFailure(call::fail);
  }

  private Future<Void> send(int round, int last, String separator) {
    if (round > last) {
      return call.response().end(csv ? "" : "]}\n");
    }
    return api.markets()
        .ask(Routes.id(call), new GameQuery.Turns(round))
        .compose(played -> api.runtime().offLoop(() -> text(played.turns())))
        .compose(
            text ->
                text.isEmpty()
                    ? send(round + 1, last, separator)
                    : call.response()
                        .write(separator + text)
                        .compose(sent -> send(round + 1, last, csv ? "" : ",")));
  }

  private String text(List<PlayedTurn> turns) {
    return csv
        ? GameCsv.of(turns, false)
        : turns.stream()
            .map(turn -> Json.object(out -> GameJson.write(turn, out)))
            .collect(Collectors.joining(","));
  }
}
