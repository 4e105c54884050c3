package stoa.internal.net.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import stoa.internal.files.BundlesJson;
import stoa.internal.files.EnumNames;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.JsonFields;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.TextSource;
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
    Notice.Score score = notice.score();
    if (notice instanceof Notice.Lobby) {
      out.put("type", "waiting").put("buyer", score.buyer());
    } else if (notice instanceof Notice.Dealt dealt) {
      out.put("type", "dealt").put("round", dealt.round()).put("buyer", score.buyer());
      BuyerMessages.write(dealt.values(), out);
      out.put("deadlineMs", dealt.waiting().deadlineMs())
          .put("endsInMs", dealt.waiting().endsInMs())
          .put("awaited", dealt.waiting().awaited())
          .put("reported", dealt.reported())
          .put("excused", dealt.excused());
    } else if (notice instanceof Notice.Outcome outcome) {
      write(outcome.turn(), out.put("type", "result"));
    } else {
      throw BrokenInvariant.unhandled(notice);
    }
    out.put("rounds", score.rounds())
        .put("total", score.total())
        .put("totalLostByLying", score.lostByLying())
        .put("totalLostBySilence", score.lostBySilence());
    if (!score.results().isEmpty()) {
      out.objects("results", score.results(), turn -> writeBrief(turn, out));
    }
  }

  public static void write(PlayedTurn turn, JsonWriter out) throws IOException {
    writeBrief(turn, out);
    BuyerMessages.write(turn.values(), out);
    NamedValues reported = turn.reported();
    if (reported != null) {
      out.object("report", fields -> BuyerMessages.write(reported, out));
    }
    out.put("prices", turn.prices());
  }

  private static void writeBrief(PlayedTurn turn, JsonWriter out) throws IOException {
    out.put("round", turn.round())
        .put("buyer", turn.buyer())
        .put("market", turn.market())
        .put("step", turn.step())
        .put("reported", turn.reported() != null);
    BundlesJson.writeBought(turn.items(), out)
        .put("price", turn.price())
        .put("surplus", turn.surplus())
        .put("lostByLying", turn.lostByLying())
        .put("lostBySilence", turn.lostBySilence());
  }

  static void write(GameStatus game, JsonWriter out) throws IOException {
    out.put("id", game.id())
        .put("name", game.name())
        .put("status", EnumNames.label(game.phase()))
        .put("round", game.round())
        .put("rounds", game.rules().rounds())
        .put("roundsRun", game.roundsRun())
        .put("duplicate", game.rules().duplicate())
        .put("graceMs", game.rules().graceMs())
        .put("leftMs", game.leftMs())
        .put("endsInMs", game.endsInMs())
        .array("markets", game.markets(), out::value)
        .objects(
            "standings",
            game.standings(),
            each ->
                out.put("buyer", each.buyer())
                    .put("turns", each.turns())
                    .put("surplus", each.surplus())
                    .put("lostByLying", each.lostByLying())
                    .put("lostBySilence", each.lostBySilence())
                    .put("missed", each.missed()))
        .array("awaited", game.awaited(), out::value)
        .array("away", game.away(), out::value)
        .array("excused", game.excused(), out::value)
        .array("readmitted", game.readmitted(), out::value);
  }

  /** Reads an operator's request about a player: its name, and a new one if {@code renames}. */
  public static List<String> readNames(TextSource body, boolean renames) {

    return JsonCursor.read(
        body,
        in -> {
          JsonFields fields = in.fields();
          var names =
              renames
                  ? List.of(fields.id("buyer"), fields.id("name"))
                  : List.of(fields.id("buyer"));
          fields.read();
          return names.stream().map(JsonFields.Field::get).toList();
        });
  }

  /**
   * Reads a server's message to a player; empty if its type is one that only a newer Stoa knows.
   */
  public static Optional<Notice> readNotice(String text) {
    JsonNode in = Json.tree(text);
    return switch (in.path("type").asText()) {
      case "waiting" -> Optional.of(new Notice.Lobby(score(in)));
      case "dealt" ->
          Optional.of(
              new Notice.Dealt(
                  in.path("round").asInt(),
                  BuyerMessages.values(in),
                  in.path("reported").asBoolean(),
                  in.path("excused").asBoolean(),
                  new Notice.Wait(
                      in.path("deadlineMs").asLong(),
                      in.path("endsInMs").asLong(),
                      in.path("awaited").asInt()),
                  score(in)));
      case "result" -> Optional.of(new Notice.Outcome(turn(in), score(in)));
      default -> BuyerMessages.readNotice(text);
    };
  }

  private static Notice.Score score(JsonNode in) {
    return new Notice.Score(
        in.path("buyer").asText(),
        in.path("rounds").asInt(),
        in.path("total").asDouble(),
        in.path("totalLostByLying").asDouble(),
        in.path("totalLostBySilence").asDouble(),
        in.path("results").valueStream().map(GameJson::turn).toList());
  }

  private static PlayedTurn turn(JsonNode in) {
    return new PlayedTurn(
        in.path("round").asInt(),
        in.path("buyer").asText(),
        in.path("market").asText(),
        in.path("step").asInt(),
        BuyerMessages.values(in),
        in.has("report") || in.path("reported").asBoolean()
            ? BuyerMessages.values(in.path("report"))
            : null,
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
