package stoa.internal.trading.runtime;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;
import stoa.internal.market.ById;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Names;
import stoa.internal.market.Scenario;
import stoa.internal.trading.game.Game;
import stoa.internal.trading.game.GameEvent;
import stoa.internal.trading.game.GameLedger;
import stoa.internal.trading.game.RoundMarket;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.log.EventLog;
import stoa.internal.trading.turns.ErrorCode;
import stoa.internal.trading.turns.Event;
import stoa.internal.trading.turns.Ledger;
import stoa.internal.trading.turns.Notice;
import stoa.internal.trading.turns.Request;
import stoa.internal.trading.turns.Terms;
import stoa.internal.trading.turns.VisitConnections;

/**
 * A game, as a runner drives it. To the routes that all markets share, its steps are its rounds.
 */
final class GameMachine extends Machine {
  private final EventLog<GameEvent, GameLedger> log;
  private final GameLedger ledger;

  private final List<RoundMarket.Played> played = new ArrayList<>();
  private Mechanism mechanism = Recovery.NOT_PRICED;
  private @Nullable Game game;
  private long mostBytes = Long.MAX_VALUE;

  /** Whether the journal has the lock of a round whose markets have yet to run. */
  private boolean scoreDue;

  GameMachine(EventLog<GameEvent, GameLedger> log, Secret secret) {
    super(log, log.ledger().terms().id(), secret, log.ledger().commitment());
    this.log = log;
    ledger = log.ledger();
  }

  private Game game() {
    return requireNonNull(game);
  }

  /** The game, whose events will be logged at this time. */
  Game game(Moment now) {
    log.at(now.epoch());
    return game();
  }

  Answer.OfGame answer() {
    return new Answer.OfGame(game().status());
  }

  Answer.Turns turns(int round) {
    return new Answer.Turns(ledger.turns(round));
  }

  void startRound(Moment now) {
    checkOpen();
    if (!ledger.hasPlayers()) {
      throw new Refusal(409, "no_players", "nobody has joined the game yet");
    }
    if (ledger.round() == ledger.roundsRun() && tradeBytes() + ledger.roundBytes() > mostBytes) {
      throw Refusal.heapShort("the server has no room for another round of this game");
    }
    game(now).startRound(now.steady());
  }

  Answer.OfGame change(GameEvent.OfPlayer change, Moment now) {
    checkOpen();
    if (!ledger.hasPlayer(change.buyer())) {
      throw new Refusal(404, "not_found", "no player is called " + Names.quote(change.buyer()));
    }
    Notice.Refusal fault =
        change instanceof GameEvent.Renamed renamed
            ? game().checkName(renamed.name(), renamed.buyer())
            : null;
    if (fault != null) {
      throw fault.error() == ErrorCode.NAME_TAKEN
          ? new Refusal(409, fault.error().code(), fault.message())
          : new Refusal(400, "bad_request", fault.message());
    }
    game(now).change(change, now.steady());
    return answer();
  }

  private void checkOpen() {
    if (closed()) {
      throw new Refusal(409, "closed", "the game is over");
    }
  }

  @Override
  boolean closed() {
    return ledger.closed();
  }

  @Override
  Terms terms() {
    return ledger.terms().terms();
  }

  @Override
  void attach(Mechanism mechanism, VisitConnections visits, ServerLimits limits) {
    this.mechanism = mechanism;
    if (game == null) {
      game = new Game(ledger, visits, log);
    }
  }

  @Override
  long tradeBytes() {
    return ledger.bytes();
  }

  @Override
  void limitTrade(long bytes) {
    mostBytes = bytes;
  }

  @Override
  boolean slow() {
    return scoreDue;
  }

  @Override
  void start(boolean resumed, Moment now) {
    game(now).start(now.steady());
  }

  @Override
  void tick(Moment now) {
    game(now).tick(now.steady());
    if (scoreDue) {
      scoreDue = false;
      played.addAll(game(now).score(mechanism, now.epoch()));
    }
  }

  @Override
  long deadline(Moment now) {
    return scoreDue ? now.steady() : game().nextDeadline();
  }

  @Override
  void handle(long connection, Request request, Moment now) {
    game(now).handle(connection, request, now.steady());
  }

  @Override
  void close(Moment now) {
    game(now).close();
  }

  @Override
  List<Journal.Batch> playedMarkets(Function<Answer, String> summaries) {
    List<Journal.Batch> batches = played.stream().map(each -> batch(each, summaries)).toList();
    played.clear();
    return batches;
  }

  private Journal.Batch batch(RoundMarket.Played round, Function<Answer, String> summaries) {
    EventLog<Event, Ledger> market = round.log();
    return new Journal.Batch(
        market.ledger().terms().market(),
        1,
        market.drain().lines(),
        new Journal.Header(round.secret(), ledger.commitment()),
        new Journal.Summary(
            summaries.apply(Answer.Status.of(market, round.secret(), null, null, false)),
            summaries.apply(Answer.Status.of(market, round.secret(), null, null, true))));
  }

  @Override
  void committed() {
    scoreDue = ledger.locked();
  }

  @Override
  int steps() {
    return ledger.terms().rounds();
  }

  /** Its markets do the selling, and each starts with the whole supply. */
  @Override
  Answer.Status status(boolean brief) {
    Scenario scenario = terms().scenario();
    return new Answer.Status(
        head(),
        new Answer.Run(log.openedAt(), closed() ? log.lastAt() : null, secret.seed()),
        ledger.round(),
        0,
        terms().mechanism().name(),
        terms().scenario().objective(),
        terms().plan().upperBound(),
        BigDecimal.ZERO,
        null,
        0,
        log.events(),
        brief
            ? null
            : new Answer.Detail(
                ById.units(item -> scenario.item(item).supply(), scenario), Map.of(), List.of()),
        null,
        null);
  }
}
