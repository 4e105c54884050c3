package stoa.internal.trading.game;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Scenario;
import stoa.internal.trading.turns.BuyerRequests;
import stoa.internal.trading.turns.ErrorCode;
import stoa.internal.trading.turns.Listener;
import stoa.internal.trading.turns.NamedValues;
import stoa.internal.trading.turns.Notice;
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
  private static final int MOST_REPORTED = 100;

  private final GameLedger ledger;
  private final Roster roster;
  private final Scenario scenario;
  private final VisitConnections keys;
  private final Attendance attendance;
  private final Listener<GameEvent> listener;
  private final int mostPlayers;
  private long lastTime;
  private long roundStart;

  /** Creates it. {@code keys} has the key that each connection showed. */
  public Game(GameLedger ledger, VisitConnections keys, Listener<GameEvent> listener) {
    this.ledger = ledger;
    this.keys = keys;
    this.listener = listener;
    roster = ledger.roster();
    scenario = ledger.terms().scenario();
    attendance = new Attendance(ledger.terms().rules().graceMs());
    mostPlayers = ledger.terms().mostPlayers();
  }

  /** Takes the game up. A round that was open gets its whole time afresh. */
  public void start(long time) {
    lastTime = time;
    roundStart = time;
    for (long connection : keys.connections()) {
      // The connections outlast a join that the journal lost.
      Player player = playerAt(connection);
      if (player != null) {
        attendance.connect(player, connection);
      }
    }
    roster.players().forEach(player -> attendance.absent(player, time));
    tellAll(true);
  }

  /** Starts the next round, unless one is under way. */
  public void startRound(long time) {
    tick(time);
    if (ledger.open() == null) {
      record(new GameEvent.Dealt());
      roundStart = lastTime;
      tellAll(false);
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
    awaited().forEach(attendance::missedRound);
    record(
        new GameEvent.Scored(
            played.stream().flatMap(market -> market.purchases().stream()).toList()));
    for (Player player : roster.players()) {
      ScoredTurn last = player.lastTurn();
      if (last != null) {
        tell(player, outcome(last, false));
      }
    }
    if (ledger.round() == ledger.terms().rounds()) {
      close();
    }
    return played;
  }

  public void close() {
    if (!ledger.closed()) {
      record(new GameEvent.Closed());
      roster.players().forEach(player -> tell(player, new Notice.Closed()));
    }
  }

  /** What is wrong with a new name for a player, or for a newcomer if that is null. */
  public Notice.@Nullable Refusal checkName(String name, @Nullable String of) {
    Player other = roster.lookingLike(name);
    if (Player.look(name).isEmpty()) {
      return ErrorCode.BAD_MESSAGE.because("a name needs a character that can be seen");
    }
    return other == null || other.name().equals(of)
        ? null
        : ErrorCode.NAME_TAKEN.because("another player has this name");
  }

  /** Renames, removes or readmits a player. */
  public void change(GameEvent.OfPlayer change, long time) {
    Player player = roster.named(change.buyer());
    record(change);
    if (!roster.has(player)) {
      dismiss(player);
    }
    tick(time);
  }

  /** Tells the connections of a key that has just ended. */
  private void dismiss(Player player) {
    for (long connection : attendance.connectionsOf(player)) {
      String why = requireNonNull(roster.whyEnded(keys.visitOf(connection)));
      listener.tell(connection, ErrorCode.REMOVED.because(why));
    }
    attendance.forget(player);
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
      return deadline();
    }
    boolean fewReports = 2 * round.reports().size() < round.hands().size();
    long latest = lastTime;
    for (Round.Hand hand : round.hands()) {
      if (latest < deadline() && round.awaits(hand.buyer()) && roster.has(hand.player())) {
        latest = Math.max(latest, attendance.waitedForUntil(hand.player(), roundStart, fewReports));
      }
    }
    return Math.min(latest, deadline());
  }

  private long deadline() {
    return roundStart + ledger.terms().terms().rules().deadlineMs();
  }

  private Stream<Player> awaited() {
    Round round = ledger.open();
    return round == null
        ? Stream.empty()
        : roster.players().stream()
            .filter(
                player -> {
                  Round.Hand hand = round.hand(player);
                  return hand != null && round.awaits(hand.buyer());
                });
  }

  public void handle(long connection, Request request, long time) {
    tick(time);
    Player player = playerAt(connection);
    Notice reply = null;
    if (request instanceof Request.Arrive arrive) {
      reply = arrive(connection, arrive);
    } else if (request instanceof Request.Report report) {
      reply =
          player == null
              ? ErrorCode.OUT_OF_TURN.because("arrive before you report")
              : take(player, report);
    } else if (request instanceof Request.Choose) {
      reply = ErrorCode.BAD_MESSAGE.because("a game takes reports, and no choices");
    } else if (request instanceof Request.Leave) {
      leave(connection, player);
    } else if (request instanceof Request.Disconnect) {
      keys.detach(connection);
      if (player != null) {
        attendance.disconnect(player, connection, lastTime);
      }
    } else {
      throw BrokenInvariant.unhandled(request);
    }
    if (reply != null) {
      listener.tell(connection, reply);
    }
    tick(time);
  }

  private @Nullable Player playerAt(long connection) {
    Roster.Entry entry = roster.entry(keys.visitOf(connection));
    return entry == null ? null : entry.player();
  }

  /** A player leaves on all its connections at once. */
  private void leave(long connection, @Nullable Player player) {
    Stream<Long> others = player == null ? Stream.of() : attendance.connectionsOf(player).stream();
    for (long each : Stream.concat(Stream.of(connection), others).distinct().toList()) {
      keys.detach(each);
      listener.tell(each, new Notice.Left());
    }
    if (player != null) {
      attendance.leave(player, lastTime);
    }
  }

  private @Nullable Notice arrive(long connection, Request.Arrive arrive) {
    if (arrive.commitment() != null && !arrive.commitment().equals(ledger.commitment())) {
      return ErrorCode.OTHER_MARKET.because("the game with this id has another commitment");
    }
    String key = BuyerRequests.visitId(ledger.commitment(), arrive.key());
    if (playerAt(connection) != null && !key.equals(keys.visitOf(connection))) {
      return ErrorCode.OUT_OF_TURN.because("this connection is another player's");
    }
    Notice refusal = roster.entry(key) == null ? admit(key, arrive.buyer()) : null;
    if (refusal != null) {
      return refusal;
    }
    Roster.Entry entry = requireNonNull(roster.entry(key));
    Player player = entry.player();
    String look = Player.look(arrive.buyer());
    if (!look.equals(entry.firstLook()) && !look.equals(player.look())) {
      return ErrorCode.KEY_CONFLICT.because("this key belongs to a player with another name");
    }
    keys.attach(connection, key);
    boolean isNew = attendance.connect(player, connection);
    position(player, waiting(), isNew).forEach(notice -> listener.tell(connection, notice));
    return null;
  }

  /** Gives a new key a player, or else says why not. */
  private @Nullable Notice admit(String key, String name) {
    String ended = roster.whyEnded(key);
    if (ended != null) {
      return ErrorCode.REMOVED.because(ended);
    }
    if (ledger.closed()) {
      return new Notice.Closed();
    }
    Player returning = roster.lookingLike(name);
    if (returning != null && roster.readmitted(returning)) {
      record(new GameEvent.Rejoined(key, returning.name()));
      dismiss(returning);
      return null;
    }
    Notice fault = checkName(name, null);
    if (fault == null && roster.players().size() >= mostPlayers) {
      return ErrorCode.QUEUE_FULL.because("this game is full, with " + mostPlayers + " players");
    }
    if (fault == null) {
      record(new GameEvent.Joined(key, name));
    }
    return fault;
  }

  /** A player's first report of a round stands, so that sending it again does no harm. */
  private @Nullable Notice take(Player player, Request.Report report) {
    attendance.heardReport(player);
    ScoredTurn last = player.lastTurn();
    if (last != null && last.round() == report.step()) {
      return outcome(last, false);
    }
    Round round = ledger.open();
    Round.Hand hand = round == null ? null : round.hand(player);
    if (round == null || hand == null) {
      return ledger.closed()
          ? new Notice.Closed()
          : ErrorCode.OUT_OF_TURN.because("you have no values to report until the next round");
    }
    if (report.step() != round.number()) {
      return ErrorCode.WRONG_STEP.because(
          "this is round " + round.number() + ", not " + report.step());
    }
    NamedValues values = report.values();
    int most = Math.max(MOST_REPORTED, hand.values().size());
    Notice fault =
        values.items().size() + values.bundles().size() > most
            ? ErrorCode.TOO_LARGE.because("a report has at most " + most + " values")
            : BuyerRequests.checkReport(values, scenario);
    if (fault == null && !ledger.locked() && round.awaits(hand.buyer())) {
      record(new GameEvent.Reported(hand.buyer(), values.resolve(scenario::find)));
    }
    return fault;
  }

  private void tellAll(boolean withResults) {
    Notice.Wait waiting = waiting();
    for (Player player : roster.players()) {
      if (!attendance.away(player)) {
        position(player, waiting, withResults).forEach(notice -> tell(player, notice));
      }
    }
  }

  /** What tells a player where it stands. */
  private List<Notice> position(Player player, Notice.Wait waiting, boolean withResults) {
    Round round = ledger.open();
    Round.Hand hand = round == null ? null : round.hand(player);
    ScoredTurn last = player.lastTurn();
    if (round != null && hand != null) {
      return List.of(
          new Notice.Dealt(
              round.number(),
              NamedValues.of(hand.values(), scenario),
              !round.awaits(hand.buyer()),
              attendance.excused(player),
              waiting,
              score(player, withResults)));
    }
    if (last == null) {
      return List.of(
          ledger.closed() ? new Notice.Closed() : new Notice.Lobby(score(player, false)));
    }
    Notice result = outcome(last, withResults);
    return ledger.closed() ? List.of(result, new Notice.Closed()) : List.of(result);
  }

  private Notice outcome(ScoredTurn turn, boolean withResults) {
    return new Notice.Outcome(turn.whole(scenario), score(turn.hand().player(), withResults));
  }

  private Notice.Score score(Player player, boolean withResults) {
    Standing totals = player.standing();
    return new Notice.Score(
        player.name(),
        ledger.terms().rounds(),
        totals.surplus(),
        totals.lostByLying(),
        totals.lostBySilence(),
        withResults ? player.turns().stream().map(it -> it.brief(scenario)).toList() : List.of());
  }

  private Notice.Wait waiting() {
    long end = nextDeadline();
    boolean open = end != TurnMarket.NEVER;
    return new Notice.Wait(
        open ? Math.max(0, deadline() - lastTime) : 0,
        open ? Math.max(0, end - lastTime) : 0,
        (int) awaited().filter(player -> !attendance.excused(player)).count());
  }

  private void record(GameEvent event) {
    ledger.apply(event);
    listener.record(event);
  }

  private void tell(Player player, Notice notice) {
    attendance.connectionsOf(player).forEach(connection -> listener.tell(connection, notice));
  }

  public GameStatus status() {
    Notice.Wait waiting = waiting();
    return new GameStatus(
        ledger.terms().id(),
        scenario.name(),
        ledger.terms().rules(),
        ledger.closed()
            ? GameStatus.Phase.OVER
            : ledger.open() == null ? GameStatus.Phase.WAITING : GameStatus.Phase.PLAYING,
        ledger.round(),
        ledger.roundsRun(),
        ledger.markets(),
        ledger.standings(),
        awaited().map(Player::name).toList(),
        names(attendance::away),
        names(attendance::excused),
        names(roster::readmitted),
        waiting.deadlineMs(),
        waiting.endsInMs());
  }

  private List<String> names(Predicate<Player> test) {
    return roster.players().stream().filter(test).map(Player::name).sorted().toList();
  }
}
