package stoa.internal.trading.game;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.DrawStream;
import stoa.internal.engine.draws.Hashes;
import stoa.internal.engine.draws.MarketDraws;
import stoa.internal.engine.draws.Secret;
import stoa.internal.market.BuyerValues;

/** One round: which market, step and values each player has, and the reports so far. */
final class Round {
  /** What a player is dealt. {@code buyer} is its name at that time, which the round keeps to. */
  record Hand(Player player, String buyer, String market, int step, BuyerValues values) {}

  private final int number;
  private final List<RoundMarket> markets = new ArrayList<>();
  private final Map<String, Hand> byName = new LinkedHashMap<>();
  private final Map<Player, Hand> byPlayer = new HashMap<>();
  private final Map<String, BuyerValues> reports = new HashMap<>();

  Round(GameTerms game, Secret secret, int number, Collection<Player> players) {
    this.number = number;
    var draws = new DrawStream(Hashes.of("game-round", secret.value(), String.valueOf(number)));
    // By name, so that a seed repeats a game in whatever order the players came.
    var named = new TreeMap<String, Player>();
    players.forEach(player -> named.put(player.name(), player));
    List<String> names = List.copyOf(named.keySet());
    List<Integer> playable = GameTerms.playable(game.scenario());
    for (Map<Integer, String> byStep :
        game.rules().duplicate() ? apart(names, playable, draws) : spread(names, playable, draws)) {
      add(RoundMarket.of(game, secret, number, markets.size() + 1, byStep), named);
    }
  }

  /** A market for each player, all with the same step. */
  private static List<Map<Integer, String>> apart(
      List<String> names, List<Integer> playable, DrawStream draws) {
    int step = playable.get((int) (draws.uniform(0) * playable.size()));
    return names.stream().map(name -> Map.of(step, name)).toList();
  }

  /** Spreads the players evenly over as few markets as hold them, at steps drawn at random. */
  private static List<Map<Integer, String>> spread(
      List<String> names, List<Integer> playable, DrawStream draws) {
    List<String> order = shuffled(names, draws, 0);
    int count = (order.size() + playable.size() - 1) / playable.size();
    var markets = new ArrayList<Map<Integer, String>>();
    for (int market = 0; market < count; market++) {
      List<Integer> steps = shuffled(playable, draws, order.size() + market * playable.size());
      var byStep = new TreeMap<Integer, String>();
      for (int at = market; at < order.size(); at += count) {
        byStep.put(steps.get(at / count), order.get(at));
      }
      markets.add(byStep);
    }
    return markets;
  }

  /** Fisher and Yates's shuffle, with the draws numbered from {@code first}. */
  private static <T> List<T> shuffled(List<T> items, DrawStream draws, int first) {
    var shuffled = new ArrayList<>(items);
    for (int at = 1; at < shuffled.size(); at++) {
      Collections.swap(shuffled, at, (int) (draws.uniform(first + at) * (at + 1)));
    }
    return shuffled;
  }

  private void add(RoundMarket market, Map<String, Player> named) {
    markets.add(market);
    var draws = new MarketDraws(market.terms().scenario(), market.secret());
    market
        .players()
        .forEach(
            (step, buyer) -> {
              Player player = requireNonNull(named.get(buyer));
              BuyerValues values = market.terms().deal(draws, step);
              var hand = new Hand(player, buyer, market.terms().market(), step, values);
              byName.put(buyer, hand);
              byPlayer.put(player, hand);
            });
  }

  int number() {
    return number;
  }

  List<RoundMarket> markets() {
    return markets;
  }

  /** In the order in which they are played. */
  Collection<Hand> hands() {
    return byName.values();
  }

  Hand hand(String buyer) {
    return requireNonNull(byName.get(buyer));
  }

  /** One who joined during the round has none. */
  @Nullable Hand hand(Player player) {
    return byPlayer.get(player);
  }

  /** By the name on the hand. */
  Map<String, BuyerValues> reports() {
    return reports;
  }

  boolean awaits(String buyer) {
    return byName.containsKey(buyer) && !reports.containsKey(buyer);
  }
}
