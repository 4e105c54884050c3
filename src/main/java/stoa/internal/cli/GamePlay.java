package stoa.internal.cli;

import io.vertx.core.Future;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import stoa.internal.files.JsonWriter;
import stoa.internal.lab.report.Figures;
import stoa.internal.market.Money;
import stoa.internal.market.Names;
import stoa.internal.market.Night;
import stoa.internal.net.client.Bot;
import stoa.internal.net.client.BotLink;
import stoa.internal.net.client.Client;
import stoa.internal.net.client.PlayerBot;
import stoa.internal.net.protocol.GameJson;
import stoa.internal.trading.turns.PlayedTurn;

/** The bots of one {@code stoa bot} as players of a game, and what they got. */
final class GamePlay {
  private final List<PlayedTurn> turns = Collections.synchronizedList(new ArrayList<>());

  /** Plays until the game is over. {@code progress} hears of each turn in words. */
  void play(
      Client client,
      String game,
      List<String> names,
      Bot.Behaviour behaviour,
      long patienceMs,
      Consumer<String> progress) {
    Consumer<PlayedTurn> note =
        turn -> {
          turns.add(turn);
          progress.accept(describe(turn));
        };
    Future.all(
            names.stream()
                .map(
                    name ->
                        BotLink.run(
                            client,
                            game,
                            new PlayerBot(client.vertx(), name, behaviour, note),
                            patienceMs))
                .toList())
        .await();
    turns.sort(Comparator.comparingInt(PlayedTurn::round).thenComparing(PlayedTurn::buyer));
  }

  private static String describe(PlayedTurn turn) {
    String outcome =
        turn.items().isEmpty()
            ? "got nothing"
            : "bought " + Night.describe(turn.items()) + " for " + Money.text(turn.price());
    return Names.plain(
        "round "
            + turn.round()
            + "  "
            + turn.buyer()
            + ": "
            + outcome
            + ", "
            + gains(turn.surplus(), turn.lostByLying()));
  }

  private static String gains(double surplus, double lost) {
    return "surplus " + Money.text(surplus) + ", lost by lying " + Money.text(lost);
  }

  String summary() {
    return "The game is over: "
        + Figures.count(turns.size(), "turn")
        + ", "
        + gains(sum(PlayedTurn::surplus), sum(PlayedTurn::lostByLying));
  }

  void write(JsonWriter out) throws IOException {
    out.put("turns", turns.size())
        .put("surplus", sum(PlayedTurn::surplus))
        .put("lostByLying", sum(PlayedTurn::lostByLying))
        .objects("results", turns, turn -> GameJson.write(turn, out));
  }

  private double sum(ToDoubleFunction<PlayedTurn> amount) {
    return turns.stream().mapToDouble(amount).reduce(0, Money::add);
  }
}
