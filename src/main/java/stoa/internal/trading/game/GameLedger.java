package stoa.internal.trading.game;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;
import stoa.internal.market.BadInput;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.trading.turns.PlayedTurn;

/**
 * A game's state, as its events have made it. Playing and recovery pass through the same checks.
 */
public final class GameLedger {
  private static final int PLAYER_BYTES = 1500;

  private final GameEvent.Opened opened;
  private final Secret secret;
  private final Roster roster = new Roster();

  /** The turns of each round that has run. */
  private final List<List<ScoredTurn>> scored = new ArrayList<>();

  private final List<String> markets = new ArrayList<>();
  private @Nullable Round open;
  private boolean closed;
  private int round;
  private boolean locked;
  private long turnBytes;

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
    if (event instanceof GameEvent.OfPlayer change) {
      roster.apply(change);
    } else if (event instanceof GameEvent.Dealt) {
      BadInput.unless(open == null && round < terms().rounds(), "no round was due");
      open = new Round(terms(), secret, ++round, roster.players());
    } else if (event instanceof GameEvent.Reported reported) {
      BadInput.unless(
          open != null && !locked && open.awaits(reported.buyer()), "no such report was due");
      requireNonNull(open).reports().put(reported.buyer(), reported.values());
      turnBytes += ScoredTurn.bytes(reported.values());
    } else if (event instanceof GameEvent.Locked) {
      BadInput.unless(open != null && !locked, "no round was taking reports");
      locked = true;
    } else if (event instanceof GameEvent.Scored result) {
      BadInput.unless(locked, "a round was scored while it took reports");
      score(requireNonNull(open), result.purchases());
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
            .equals(played.hands().stream().map(Round.Hand::buyer).toList()),
        "the round's players are not those who were dealt");
    played.markets().forEach(market -> markets.add(market.terms().market()));
    List<ScoredTurn> turns =
        purchases.stream().map(each -> ScoredTurn.of(played, each, terms().scenario())).toList();
    for (ScoredTurn turn : turns) {
      turn.hand().player().add(turn);
      turnBytes += ScoredTurn.bytes(turn.prices().size());
    }
    scored.add(turns);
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

  public int roundsRun() {
    return scored.size();
  }

  /** Whether a round's reports are all in, and its markets have yet to run. */
  public boolean locked() {
    return locked;
  }

  /** The turns of one round, but for players who were removed; none if it has not run. */
  public List<PlayedTurn> turns(int number) {
    return number > scored.size()
        ? List.of()
        : scored.get(number - 1).stream()
            .filter(turn -> roster.has(turn.hand().player()))
            .map(turn -> turn.whole(terms().scenario()))
            .toList();
  }

  /** About how much memory its players and turns take. */
  public long bytes() {
    return turnBytes + (long) PLAYER_BYTES * roster.keys();
  }

  /** About how much one more round adds, if every item has a price and a reported value. */
  public long roundBytes() {
    return roster.players().size() * 2L * ScoredTurn.bytes(terms().scenario().items().size());
  }

  public boolean hasPlayers() {
    return !roster.players().isEmpty();
  }

  public boolean hasPlayer(String name) {
    return roster.hasName(name);
  }

  /** The round that has begun and has not been scored. */
  @Nullable Round open() {
    return open;
  }

  Roster roster() {
    return roster;
  }

  /** The highest surplus first. */
  List<Standing> standings() {
    return roster.players().stream()
        .map(Player::standing)
        .sorted(
            Comparator.comparingDouble(Standing::surplus).reversed().thenComparing(Standing::buyer))
        .toList();
  }

  List<String> markets() {
    return List.copyOf(markets);
  }
}
