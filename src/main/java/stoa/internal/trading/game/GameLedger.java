package stoa.internal.trading.game;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;
import stoa.internal.market.BadInput;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.ById;
import stoa.internal.market.Money;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.trading.turns.NamedValues;
import stoa.internal.trading.turns.PlayedTurn;

/**
 * A game's state, as its events have made it. Playing and recovery pass through the same checks.
 */
public final class GameLedger {
  private final GameEvent.Opened opened;
  private final Secret secret;

  /** Names by player, in the order of joining. */
  private final Map<String, String> names = new LinkedHashMap<>();

  private final Map<String, Standing> standings = new HashMap<>();
  private final Map<String, PlayedTurn> lastTurns = new HashMap<>();
  private final List<PlayedTurn> turns = new ArrayList<>();
  private final List<String> markets = new ArrayList<>();
  private @Nullable Round open;
  private boolean closed;
  private int round;
  private boolean locked;

  GameLedger(GameEvent.Opened opened, Secret secret) {
    this.opened = opened;
    this.secret = secret;
  }

  /**
   * Moves on by one event.
   *
   * @throws BadInput if the event cannot follow those before it
   */
  void apply(GameEvent event) {
    BadInput.unless(!closed(), "the game was already over");
    if (event instanceof GameEvent.Joined joined) {
      BadInput.unless(
          !names.containsKey(joined.player()) && !hasName(joined.buyer()), "a player joined twice");
      names.put(joined.player(), joined.buyer());
      standings.put(joined.buyer(), new Standing(joined.buyer(), 0, 0, 0));
    } else if (event instanceof GameEvent.Dealt) {
      BadInput.unless(open == null && round < terms().rounds(), "no round was due");
      open = new Round(terms(), secret, ++round, names.values());
    } else if (event instanceof GameEvent.Reported reported) {
      BadInput.unless(
          open != null && !locked && open.awaits(reported.buyer()), "no such report was due");
      requireNonNull(open).reports().put(reported.buyer(), reported.values());
    } else if (event instanceof GameEvent.Locked) {
      BadInput.unless(open != null && !locked, "no round was taking reports");
      locked = true;
    } else if (event instanceof GameEvent.Scored scored) {
      BadInput.unless(locked, "a round was scored while it took reports");
      score(requireNonNull(open), scored.purchases());
      endRound();
    } else if (event instanceof GameEvent.Closed) {
      closed = true;
      endRound();
    } else if (event instanceof GameEvent.Opened) {
      throw new BadInput("the game opened twice");
    } else {
      throw BrokenInvariant.unhandled(event);
    }
  }

  private void endRound() {
    open = null;
    locked = false;
  }

  private void score(Round played, List<GameEvent.Purchase> purchases) {
    BadInput.unless(
        purchases.stream()
            .map(GameEvent.Purchase::buyer)
            .toList()
            .equals(List.copyOf(played.hands().keySet())),
        "the round's players are not those who were dealt");
    played.markets().forEach(market -> markets.add(market.terms().market()));
    for (GameEvent.Purchase purchase : purchases) {
      PlayedTurn turn = turn(played, purchase);
      turns.add(turn);
      lastTurns.put(turn.buyer(), turn);
      standings.put(turn.buyer(), standing(turn.buyer()).plus(turn));
    }
  }

  private PlayedTurn turn(Round played, GameEvent.Purchase purchase) {
    Scenario scenario = terms().scenario();
    Round.Hand hand = requireNonNull(played.hands().get(purchase.buyer()));
    BuyerValues reported = played.reports().get(purchase.buyer());
    PriceList prices = purchase.prices().asPrices();
    double surplus = surplus(hand.values(), prices, purchase.items());
    double truthful = surplus(hand.values(), prices, scenario.choose(prices, hand.values()));
    return new PlayedTurn(
        round,
        purchase.buyer(),
        hand.market(),
        hand.step(),
        NamedValues.of(hand.values(), scenario),
        reported == null ? null : NamedValues.of(reported, scenario),
        ById.amounts(purchase.prices(), scenario),
        scenario.ids(purchase.items()),
        prices.total(purchase.items()),
        surplus,
        Math.max(0, Money.add(truthful, -surplus)));
  }

  private static double surplus(BuyerValues values, PriceList prices, Bundle items) {
    return Money.add(values.worth(items), -prices.total(items));
  }

  public GameTerms terms() {
    return opened.terms();
  }

  public String commitment() {
    return opened.commitment();
  }

  public boolean closed() {
    return closed;
  }

  /** The last round that began, or 0. */
  public int round() {
    return round;
  }

  /** Whether a round's reports are all in, and its markets have yet to run. */
  public boolean locked() {
    return locked;
  }

  /** Every player's step of every round that has run. */
  public List<PlayedTurn> turns() {
    return List.copyOf(turns);
  }

  /** The round that has begun and has not been scored. */
  @Nullable Round open() {
    return open;
  }

  Map<String, String> names() {
    return Collections.unmodifiableMap(names);
  }

  boolean hasName(String buyer) {
    return standings.containsKey(buyer);
  }

  Standing standing(String buyer) {
    return requireNonNull(standings.get(buyer));
  }

  /** The highest surplus first. */
  List<Standing> standings() {
    return standings.values().stream()
        .sorted(
            Comparator.comparingDouble(Standing::surplus).reversed().thenComparing(Standing::buyer))
        .toList();
  }

  @Nullable PlayedTurn lastTurn(String buyer) {
    return lastTurns.get(buyer);
  }

  List<String> markets() {
    return List.copyOf(markets);
  }
}
