package stoa.internal.trading.runtime;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.plan.Plan;
import stoa.internal.market.Mechanism;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.log.LoggedAuction;
import stoa.internal.trading.log.Mode;
import stoa.internal.trading.turns.Request;
import stoa.internal.trading.turns.Terms;
import stoa.internal.trading.turns.VisitConnections;

/**
 * One state machine with its log, as a {@link MarketRunner} drives it. A batch may run off the
 * event loop, but never two at once. Times called {@code now} are on {@link RuntimeContext#now}'s
 * clock.
 */
public interface Machine {
  /** Rebuilds a machine from its log, a line at a time. */
  interface Reader {
    /** Throws {@link BrokenLog} if the line cannot follow. */
    void read(String line);

    Machine machine();
  }

  /** A reader of the logs of one mode, which checks them against the secret that was stored. */
  static Reader reader(Mode mode, Secret secret, UnaryOperator<Plan> share) {
    return switch (mode) {
      case TURNS -> TurnMachine.reader(secret, share);
      case GAME -> GameMachine.reader(secret, share);
      case SHOP -> ShopMachine.reader(secret, share);
    };
  }

  String id();

  Mode mode();

  Secret secret();

  boolean closed();

  /** The terms whose mechanism it needs now; null if it needs none. */
  @Nullable Terms terms();

  /** Counts the plans that it has had, so that a mechanism is kept only for its own. */
  default int plans() {
    return 1;
  }

  /**
   * Comes before the first batch, and again after the close to take the mechanism away. The visits
   * outlast a machine that is thrown away and read back.
   */
  void attach(Mechanism mechanism, VisitConnections visits, ServerLimits limits);

  /** Whether an ordinary batch may take too long for the event loop. */
  boolean slow();

  /** The first command after it has come into memory. */
  void start(boolean resumed, long now);

  /** Does what has fallen due. */
  void tick(long now);

  /** When to tick next, or {@link TurnMarket#NEVER}. */
  long nextDeadline();

  /** Deals with what came over a WebSocket. */
  void handle(long connection, Request request, long now);

  void advance(int step, long now);

  /** The step that an operator's time falls in. A {@code zone} stands in for the market's own. */
  int stepAt(String time, @Nullable String zone);

  void close(long now);

  /** The lines and notices since the last call. */
  LoggedAuction.Turn drain();

  /**
   * Whole markets that the last batch played, which the journal must have before the batch's own
   * lines. One that it has already is the same market, from an attempt that got no further.
   */
  default List<Journal.Batch> playedMarkets(Function<Answer, String> summaries) {
    return List.of();
  }

  /** The journal has the last batch. It is called on the event loop. */
  default void committed() {}

  /** Nothing more will be committed. It is called on the event loop, even during a batch. */
  default void discarded(Refusal why) {}

  Answer.Status status(boolean brief);

  Answer.Info info();

  Answer.Opening opening();

  /** This machine, for a query that only one kind answers. */
  default <M extends Machine> M as(Class<M> kind) {
    if (!kind.isInstance(this)) {
      throw Refusal.wrongMode(mode().label());
    }
    return kind.cast(this);
  }
}
