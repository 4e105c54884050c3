package stoa.internal.trading.runtime;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;
import stoa.internal.market.Belief;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Scenario;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.log.EventLog;
import stoa.internal.trading.log.Mode;
import stoa.internal.trading.turns.Request;
import stoa.internal.trading.turns.Terms;
import stoa.internal.trading.turns.VisitConnections;

/**
 * One state machine with its log, as a {@link MarketRunner} drives it. A batch of commands may run
 * off the event loop, but never two at once. What only one mode can do is asked by a {@link
 * TurnQuery}, a {@link ShopQuery} or a {@link GameQuery}.
 */
public abstract sealed class Machine permits TurnMachine, ShopMachine, GameMachine {
  final Mode mode;
  final Secret secret;
  private @Nullable Belief belief;
  private final EventLog<?, ?> events;
  private final String id;
  private final String commitment;

  Machine(EventLog<?, ?> events, String id, Secret secret, String commitment) {
    this.events = events;
    mode = events.mode();
    this.id = id;
    this.secret = secret;
    this.commitment = commitment;
  }

  public final String id() {
    return id;
  }

  /** The belief now, or the last that it had before the close took its mechanism away. */
  final @Nullable Belief lastBelief(@Nullable Belief now) {
    belief = now != null ? now : belief;
    return belief;
  }

  /** The terms whose mechanism it needs now. */
  abstract Terms terms();

  /**
   * Comes before the first batch, and again after the close to take the mechanism away. The visits
   * outlast a machine that is thrown away and read back.
   */
  abstract void attach(Mechanism mechanism, VisitConnections visits, ServerLimits limits);

  /** Whether an ordinary batch may take too long for the event loop. */
  abstract boolean slow();

  /** The first command after it has come into memory. */
  abstract void start(boolean resumed, Moment now);

  /** Does what has fallen due. */
  abstract void tick(Moment now);

  /** When to tick next on the steady clock, or {@link Long#MAX_VALUE} for never. */
  abstract long deadline(Moment now);

  /** Deals with what came over a WebSocket. */
  abstract void handle(long connection, Request request, Moment now);

  abstract void close(Moment now);

  abstract boolean closed();

  /** The lines and notices since the last call. */
  EventLog.Batch drain() {
    return events.drain();
  }

  /** A brief one leaves out what grows with the market. */
  abstract Answer.Status status(boolean brief);

  /**
   * About the memory that its trade so far takes. It is asked often, even before {@link #attach}.
   */
  long tradeBytes() {
    return 0;
  }

  /**
   * While {@link #tradeBytes} is at this limit, it refuses what would add to it. It still closes.
   */
  void limitTrade(long bytes) {}

  /** What it has sold for so far. A game sells nothing itself. */
  BigDecimal revenue() {
    return BigDecimal.ZERO;
  }

  /** Counts the plans that it has had, so that a mechanism is kept only for its own. */
  int plans() {
    return 1;
  }

  /** The mechanism for its terms, if it came back with one that needs no building. */
  @Nullable Mechanism storedMechanism() {
    return null;
  }

  String name() {
    return catalog().name();
  }

  /** The scenario that names its items. */
  Scenario catalog() {
    return terms().scenario();
  }

  int steps() {
    return catalog().steps();
  }

  /**
   * Whole markets that the last batch played, which the journal must have before the batch's own
   * lines. One that it has already is the same market, from an attempt that got no further.
   */
  List<Journal.Batch> playedMarkets(Function<Answer, String> summaries) {
    return List.of();
  }

  /** The journal has the last batch. It is called on the event loop. */
  void committed() {}

  /** Nothing more will be committed. It is called on the event loop, even during a batch. */
  void discarded(Refusal why) {}

  final Answer.Head head() {
    return new Answer.Head(id, name(), closed(), steps(), commitment, terms().rules(), mode);
  }

  /** Only a market of turns has a proved share, or seats. */
  Answer.Opening opening() {
    return Answer.Opening.of(head(), terms(), null, List.of(), List.of());
  }
}
