package stoa.internal.trading.game;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Scenario;
import stoa.internal.trading.turns.BuyerRequests;
import stoa.internal.trading.turns.ErrorCode;
import stoa.internal.trading.turns.Listener;
import stoa.internal.trading.turns.NamedValues;
import stoa.internal.trading.turns.Notice;
import stoa.internal.trading.turns.PlayedTurn;
import stoa.internal.trading.turns.Request;
import stoa.internal.trading.turns.TurnMarket;
import stoa.internal.trading.turns.VisitConnections;

/**
 * One game's course: who plays, when a round ends, and what each player is told.
 *
 * <p>Every call carries the time, and the same calls always give the same events and notices. The
 * caller must make the events durable before it delivers the notices.
 */
public final class Game {
  /** How long a round waits for a player whose connection is lost, which lets a page reload. */
  static final long GRACE_MS = 2000;

  /** The same after a restart, which cuts everybody off. */
  static final long RESUMED_GRACE_MS = 10_000;

  private static final int MOST_REPORTED = 100;

  private final GameLedger ledger;
  private final VisitConnections connections;
  private final Listener<GameEvent> listener;
  private final int mostPlayers;

  /** The players who have no connection, by when a round stops waiting for them. */
  private final Map<String, Long> away = new HashMap<>();

  private long lastTime;
  private long deadline;

  public Game(GameLedger ledger, VisitConnections connections, Listener<GameEvent> listener) {
    this.ledger = ledger;
    this.connections = connections;
    this.listener = listener;
    mostPlayers = ledger.terms().mostPlayers();
  }

  /** Takes the game up. A round that was open gets its whole time afresh. */
  public void start(long time) {
    lastTime = time;
    deadline = lastTime + roundMs();
    for (String player : ledger.names().keySet()) {
      if (connections.ownerOf(player) == null) {
        away.put(player, lastTime + RESUMED_GRACE_MS);
      }
      report(player);
    }
  }

  /** Starts the next round, unless one is under way. */
  public void startRound(long time) {
    tick(time);
    if (ledger.open() == null) {
      record(new GameEvent.Dealt());
      deadline = lastTime + roundMs();
      ledger.names().keySet().forEach(this::report);
    }
  }

  /** Takes no more reports for the open round. */
  public void endRound() {
    if (ledger.open() != null && !ledger.locked()) {
      record(new GameEvent.Locked());
    }
  }

  /**
   * Runs a locked round's markets. Call it only once the lock is durable, and store the markets
   * before the events that follow: a crash between the two then plays the same markets again.
   */
  public List<RoundMarket.Played> score(Mechanism mechanism, long epochMillis) {
    Round round = requireNonNull(ledger.open());
    List<RoundMarket.Played> played =
        round.markets().stream()
            .map(market -> market.play(round.reports(), mechanism, epochMillis))
            .toList();
    record(
        new GameEvent.Scored(
            played.stream().flatMap(market -> market.purchases().stream()).toList()));
    ledger.names().forEach((player, buyer) -> tellResult(player, ledger.lastTurn(buyer)));
    if (ledger.round() == ledger.terms().rounds()) {
      close();
    }
    return played;
  }

  public void close() {
    if (!ledger.closed()) {
      record(new GameEvent.Closed());
      ledger.names().keySet().forEach(player -> tell(player, new Notice.Closed()));
    }
  }

  /** Lets time pass. */
  public void tick(long time) {
    lastTime = Math.max(lastTime, time);
    if (nextDeadline() <= lastTime) {
      endRound();
    }
  }

  /** When the open round stops taking reports, or {@link TurnMarket#NEVER}. */
  public long nextDeadline() {
    Round round = ledger.open();
    if (round == null || ledger.locked()) {
      return TurnMarket.NEVER;
    }
    if (round.reports().isEmpty()) {
      // Nobody is kept waiting, and a room of locked phones does not lose its round.
      return deadline;
    }
    long latest = lastTime;
    for (var player : ledger.names().entrySet()) {
      if (round.awaits(player.getValue())) {
        latest = Math.max(latest, away.getOrDefault(player.getKey(), deadline));
        if (latest >= deadline) {
          return deadline;
        }
      }
    }
    return latest;
  }

  public void handle(long connection, Request request, long time) {
    tick(time);
    Notice reply = null;
    if (request instanceof Request.Arrive arrive) {
      reply = arrive(connection, arrive);
    } else if (request instanceof Request.Report report) {
      reply = take(connection, report);
    } else if (request instanceof Request.Choose) {
      reply = ErrorCode.BAD_MESSAGE.because("a game takes reports, and no choices");
    } else if (request instanceof Request.Leave) {
      detach(connection, 0);
      reply = new Notice.Left();
    } else if (request instanceof Request.Disconnect) {
      detach(connection, GRACE_MS);
    } else {
      throw BrokenInvariant.unhandled(request);
    }
    if (reply != null) {
      listener.tell(connection, reply);
    }
    tick(time);
  }

  private void detach(long connection, long graceMs) {
    String player = connections.detach(connection);
    // The connections outlast a join that the journal lost.
    if (player != null && ledger.names().containsKey(player)) {
      away.put(player, lastTime + graceMs);
    }
  }

  private void attach(long connection, String player) {
    connections.attach(connection, player);
    away.remove(player);
  }

  private @Nullable Notice arrive(long connection, Request.Arrive arrive) {
    String player = BuyerRequests.visitId(ledger.commitment(), arrive.key());
    String present = connections.visitOf(connection);
    if (present != null && !present.equals(player) && ledger.names().containsKey(present)) {
      return ErrorCode.OUT_OF_TURN.because("this connection is another player's");
    }
    String known = ledger.names().get(player);
    if (known == null) {
      if (ledger.closed()) {
        return new Notice.Closed();
      } else if (ledger.hasName(arrive.buyer())) {
        return ErrorCode.NAME_TAKEN.because("another player has this name");
      } else if (ledger.names().size() >= mostPlayers) {
        return ErrorCode.QUEUE_FULL.because("this game is full, with " + mostPlayers + " players");
      }
      record(new GameEvent.Joined(player, arrive.buyer()));
    } else if (!known.equals(arrive.buyer())) {
      return ErrorCode.KEY_CONFLICT.because("this key belongs to a player with another name");
    }
    attach(connection, player);
    report(player);
    return null;
  }

  /** A player's first report of a round stands, so that sending it again does no harm. */
  private @Nullable Notice take(long connection, Request.Report report) {
    String player = connections.visitOf(connection);
    String buyer = player == null ? null : ledger.names().get(player);
    if (player == null || buyer == null) {
      return ErrorCode.OUT_OF_TURN.because("arrive before you report");
    }
    attach(connection, player);
    PlayedTurn last = ledger.lastTurn(buyer);
    if (last != null && last.round() == report.step()) {
      return outcome(last);
    }
    Round round = ledger.open();
    Round.Hand hand = round == null ? null : round.hands().get(buyer);
    if (round == null || hand == null) {
      return ledger.closed()
          ? new Notice.Closed()
          : ErrorCode.OUT_OF_TURN.because("you have no values to report until the next round");
    }
    if (report.step() != round.number()) {
      return ErrorCode.WRONG_STEP.because(
          "this is round " + round.number() + ", not " + report.step());
    }
    Scenario scenario = ledger.terms().scenario();
    NamedValues values = report.values();
    int most = Math.max(MOST_REPORTED, hand.values().size());
    Notice fault =
        values.items().size() + values.bundles().size() > most
            ? ErrorCode.TOO_LARGE.because("a report has at most " + most + " values")
            : BuyerRequests.checkReport(values, scenario);
    if (fault == null && !ledger.locked() && round.awaits(buyer)) {
      record(new GameEvent.Reported(buyer, values.resolve(scenario::find)));
    }
    return fault;
  }

  /** Tells a player where it stands. */
  private void report(String player) {
    String buyer = requireNonNull(ledger.names().get(player));
    Round round = ledger.open();
    Round.Hand hand = round == null ? null : round.hands().get(buyer);
    PlayedTurn last = ledger.lastTurn(buyer);
    if (round != null && hand != null) {
      tell(
          player,
          new Notice.Dealt(
              round.number(),
              ledger.terms().rounds(),
              NamedValues.of(hand.values(), ledger.terms().scenario()),
              leftMs(),
              !round.awaits(buyer),
              ledger.standing(buyer).surplus(),
              ledger.standing(buyer).lostByLying()));
    } else if (last == null && !ledger.closed()) {
      tell(player, new Notice.Lobby(ledger.terms().rounds()));
    } else {
      tellResult(player, last);
    }
    if (ledger.closed()) {
      tell(player, new Notice.Closed());
    }
  }

  private void tellResult(String player, @Nullable PlayedTurn turn) {
    if (turn != null) {
      tell(player, outcome(turn));
    }
  }

  private Notice outcome(PlayedTurn turn) {
    Standing totals = ledger.standing(turn.buyer());
    return new Notice.Outcome(
        turn, ledger.terms().rounds(), totals.surplus(), totals.lostByLying());
  }

  private void record(GameEvent event) {
    ledger.apply(event);
    listener.record(event);
  }

  private void tell(String player, Notice notice) {
    Long connection = connections.ownerOf(player);
    if (connection != null) {
      listener.tell(connection, notice);
    }
  }

  private long roundMs() {
    return ledger.terms().terms().rules().deadlineMs();
  }

  private long leftMs() {
    return ledger.open() == null || ledger.locked() ? 0 : Math.max(0, deadline - lastTime);
  }

  public GameStatus status() {
    Round round = ledger.open();
    return new GameStatus(
        ledger.terms().id(),
        ledger.terms().scenario().name(),
        ledger.closed()
            ? GameStatus.Phase.OVER
            : round == null ? GameStatus.Phase.WAITING : GameStatus.Phase.PLAYING,
        ledger.round(),
        ledger.terms().rounds(),
        ledger.markets(),
        ledger.standings(),
        ledger.names().values().stream()
            .filter(buyer -> round != null && round.awaits(buyer))
            .toList(),
        away.keySet().stream()
            .map(player -> requireNonNull(ledger.names().get(player)))
            .sorted()
            .toList(),
        leftMs());
  }
}
