package stoa.internal.trading.game;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import stoa.internal.engine.draws.DrawStream;
import stoa.internal.engine.draws.Hashes;
import stoa.internal.engine.draws.MarketDraws;
import stoa.internal.engine.draws.Secret;
import stoa.internal.market.BuyerValues;

/** One round: which market, step and values each player has, and the reports so far. */
final class Round {
  /** What a player is dealt. */
  record Hand(String market, int step, BuyerValues values) {}

  private final int number;
  private final List<RoundMarket> markets = new ArrayList<>();
  private final Map<String, Hand> hands = new LinkedHashMap<>();
  private final Map<String, BuyerValues> reports = new HashMap<>();

  /** Spreads the players evenly over as few markets as hold them, at steps drawn at random. */
  Round(GameTerms game, Secret secret, int number, Collection<String> players) {
    this.number = number;
    var draws = new DrawStream(Hashes.of("game-round", secret.value(), String.valueOf(number)));
    // By name, so that a seed repeats a game in whatever order the players came.
    List<String> order = shuffled(players.stream().sorted().toList(), draws, 0);
    List<Integer> playable = GameTerms.playable(game.scenario());
    int count = (order.size() + playable.size() - 1) / playable.size();
    for (int market = 0; market < count; market++) {
      List<Integer> steps = shuffled(playable, draws, order.size() + market * playable.size());
      var byStep = new TreeMap<Integer, String>();
      for (int at = market; at < order.size(); at += count) {
        byStep.put(steps.get(at / count), order.get(at));
      }
      add(RoundMarket.of(game, secret, number, market + 1, byStep));
    }
  }

  /** Fisher and Yates's shuffle, with the draws numbered from {@code first}. */
  private static <T> List<T> shuffled(List<T> items, DrawStream draws, int first) {
    var shuffled = new ArrayList<>(items);
    for (int at = 1; at < shuffled.size(); at++) {
      Collections.swap(shuffled, at, (int) (draws.uniform(first + at) * (at + 1)));
    }
    return shuffled;
  }

  private void add(RoundMarket market) {
    markets.add(market);
    var draws = new MarketDraws(market.terms().scenario(), market.secret());
    market
        .players()
        .forEach(
            (step, buyer) ->
                hands.put(
                    buyer,
                    new Hand(market.terms().market(), step, market.terms().deal(draws, step))));
  }

  int number() {
    return number;
  }

  List<RoundMarket> markets() {
    return markets;
  }

  /** By player's name. One who joined during the round has none. */
  Map<String, Hand> hands() {
    return hands;
  }

  /** By player's name. */
  Map<String, BuyerValues> reports() {
    return reports;
  }

  boolean awaits(String buyer) {
    return hands.containsKey(buyer) && !reports.containsKey(buyer);
  }
}
