package stoa.internal.net.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Optional;
import stoa.internal.files.BundlesJson;
import stoa.internal.files.EnumNames;
import stoa.internal.files.Json;
import stoa.internal.files.JsonWriter;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.trading.game.GameStatus;
import stoa.internal.trading.turns.NamedValues;
import stoa.internal.trading.turns.Notice;
import stoa.internal.trading.turns.PlayedTurn;
import stoa.internal.trading.turns.Request;

/** A game's messages to its players, and its operator's answers. */
public final class GameJson {
  private GameJson() {}

  static void write(Notice.OfGame notice, JsonWriter out) throws IOException {
    if (notice instanceof Notice.Lobby lobby) {
      out.put("type", "waiting").put("rounds", lobby.rounds());
    } else if (notice instanceof Notice.Dealt dealt) {
      out.put("type", "dealt").put("round", dealt.round()).put("rounds", dealt.rounds());
      BuyerMessages.write(dealt.values(), out);
      out.put("deadlineMs", dealt.deadlineMs())
          .put("reported", dealt.reported())
          .put("total", dealt.total())
          .put("totalLostByLying", dealt.totalLostByLying());
    } else if (notice instanceof Notice.Outcome outcome) {
      write(outcome.turn(), out.put("type", "result"));
      out.put("rounds", outcome.rounds())
          .put("total", outcome.total())
          .put("totalLostByLying", outcome.totalLostByLying());
    } else {
      throw BrokenInvariant.unhandled(notice);
    }
  }

  public static void write(PlayedTurn turn, JsonWriter out) throws IOException {
    out.put("round", turn.round())
        .put("buyer", turn.buyer())
        .put("market", turn.market())
        .put("step", turn.step());
    BuyerMessages.write(turn.values(), out);
    NamedValues reported = turn.reported();
    if (reported != null) {
      out.object("report", fields -> BuyerMessages.write(reported, out));
    }
    BundlesJson.writeBought(turn.items(), out.put("prices", turn.prices()))
        .put("price", turn.price())
        .put("surplus", turn.surplus())
        .put("lostByLying", turn.lostByLying());
  }

  static void write(GameStatus game, JsonWriter out) throws IOException {
    out.put("id", game.id())
        .put("name", game.name())
        .put("status", EnumNames.label(game.phase()))
        .put("round", game.round())
        .put("rounds", game.rounds())
        .put("leftMs", game.leftMs())
        .array("markets", game.markets(), out::value)
        .objects(
            "standings",
            game.standings(),
            each ->
                out.put("buyer", each.buyer())
                    .put("turns", each.turns())
                    .put("surplus", each.surplus())
                    .put("lostByLying", each.lostByLying()))
        .array("awaited", game.awaited(), out::value)
        .array("away", game.away(), out::value);
  }

  /**
   * Reads a server's message to a player; empty if its type is one that only a newer Stoa knows.
   */
  public static Optional<Notice> readNotice(String text) {
    JsonNode in = Json.tree(text);
    int round = in.path("round").asInt();
    int rounds = in.path("rounds").asInt();
    double total = in.path("total").asDouble();
    double lost = in.path("totalLostByLying").asDouble();
    return switch (in.path("type").asText()) {
      case "waiting" -> Optional.of(new Notice.Lobby(rounds));
      case "dealt" ->
          Optional.of(
              new Notice.Dealt(
                  round,
                  rounds,
                  BuyerMessages.values(in),
                  in.path("deadlineMs").asLong(),
                  in.path("reported").asBoolean(),
                  total,
                  lost));
      case "result" -> Optional.of(new Notice.Outcome(turn(in), rounds, total, lost));
      default -> BuyerMessages.readNotice(text);
    };
  }

  private static PlayedTurn turn(JsonNode in) {
    return new PlayedTurn(
        in.path("round").asInt(),
        in.path("buyer").asText(),
        in.path("market").asText(),
        in.path("step").asInt(),
        BuyerMessages.values(in),
        in.has("report") ? BuyerMessages.values(in.path("report")) : null,
        BuyerMessages.amounts(in.path("prices")),
        BuyerMessages.bought(in),
        in.path("price").asDouble(),
        in.path("surplus").asDouble(),
        in.path("lostByLying").asDouble());
  }

  /** Writes one of the two requests that players make. */
  public static String write(Request request) {
    return request instanceof Request.Report report
        ? Json.object(
            out ->
                BuyerMessages.write(
                    report.values(), out.put("type", "report").put("round", report.step())))
        : BuyerMessages.write(request);
  }
}
