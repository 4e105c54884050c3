package stoa.internal.trading.game;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import stoa.internal.engine.draws.Hashes;
import stoa.internal.engine.draws.MarketDraws;
import stoa.internal.engine.draws.Secret;
import stoa.internal.market.Amounts;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Scenario;
import stoa.internal.trading.log.EventLog;
import stoa.internal.trading.log.TurnCodec;
import stoa.internal.trading.turns.Event;
import stoa.internal.trading.turns.Ledger;
import stoa.internal.trading.turns.NamedValues;
import stoa.internal.trading.turns.Request;
import stoa.internal.trading.turns.Sale;
import stoa.internal.trading.turns.Terms;
import stoa.internal.trading.turns.TurnMarket;
import stoa.internal.trading.turns.VisitConnections;

/**
 * One of a round's markets: an ordinary dealing market, played to its close with no server.
 *
 * @param players their names, by step
 */
public record RoundMarket(Terms terms, Secret secret, Map<Integer, String> players) {
  private static final String HOUSE = "house";

  /** The closed market, whose lines all wait to be collected, and what the players got. */
  public record Played(
      EventLog<Event, Ledger> log, Secret secret, List<GameEvent.Purchase> purchases) {}

  /**
   * Its secret is shown when it closes, and tells nothing of the game's or of another round's. The
   * markets of a duplicate round make the same draws.
   */
  static RoundMarket of(
      GameTerms game, Secret secret, int round, int number, Map<Integer, String> players) {
    String place = "r" + round + "-m" + number;
    // The ending keeps the id from any other market's, such as those of a deleted game.
    String id = game.id() + "-" + place + "-" + Hashes.of("game-id", secret.salt()).substring(0, 8);
    Terms shared = game.terms();
    return new RoundMarket(
        new Terms(
            id,
            shared.rules(),
            shared.mechanism(),
            shared.plan(),
            shared.servedPricing(),
            players.keySet()),
        new Secret(
            Hashes.of(
                "game-market", secret.value(), game.rules().duplicate() ? "r" + round : place),
            Hashes.of("game-salt", secret.salt(), place)),
        players);
  }

  /**
   * Runs the steps in order. Truthful house buyers take the rest, as the scenario has them come.
   */
  Played play(Map<String, BuyerValues> reports, Mechanism mechanism, long time) {
    Scenario scenario = terms.scenario();
    EventLog<Event, Ledger> market = TurnCodec.open(terms, secret, time);
    var turns =
        new TurnMarket(market.ledger(), secret, mechanism, new VisitConnections(), 1, market);
    var draws = new MarketDraws(scenario, secret);
    var purchases = new ArrayList<GameEvent.Purchase>();
    market.at(time);
    turns.start(false, 0);
    for (int step = 1; step <= scenario.steps(); step++) {
      String player = players.get(step);
      BuyerValues report = player == null ? draws.values(step) : reports.get(player);
      if (player == null && BuyerValues.NONE.equals(report)) {
        continue;
      }
      turns.advance(step, 0);
      turns.handle(0, new Request.Arrive(player == null ? HOUSE : player, "step-" + step, null), 0);
      Amounts prices = requireNonNull(market.ledger().offer()).prices();
      turns.handle(
          0,
          report == null
              ? Request.Choose.of(step, null)
              : new Request.Report(step, NamedValues.of(report, scenario)),
          0);
      if (player != null) {
        purchases.add(
            new GameEvent.Purchase(player, prices, soldAt(step, market.ledger().sales())));
      }
    }
    turns.advance(scenario.steps() + 1, 0);
    return new Played(market, secret, purchases);
  }

  private static Bundle soldAt(int step, List<Sale> sales) {
    Sale last = sales.isEmpty() ? null : sales.get(sales.size() - 1);
    return last == null || last.step() != step ? Bundle.NONE : last.bundle();
  }
}
