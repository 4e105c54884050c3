package stoa.internal.trading.log;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;
import stoa.internal.trading.turns.Event;
import stoa.internal.trading.turns.Ledger;
import stoa.internal.trading.turns.Notice;
import stoa.internal.trading.turns.Reason;
import stoa.internal.trading.turns.TurnMarket;
import stoa.internal.trading.turns.VisitConnections;

/**
 * A market of turns with its log: it gathers the lines and notices of a batch until they are
 * collected.
 */
public final class LoggedAuction implements TurnMarket.Listener {
  /** A notice for one connection. */
  public record Delivery(long connection, Notice notice) {}

  /** What happened since the last turn. Its lines are numbered from {@code first}. */
  public record Turn(
      long first, List<String> lines, List<Delivery> deliveries, int offers, int sales) {}

  private final HashChain chain;
  private final Secret secret;
  private final TurnMarket turns;
  private List<String> lines = new ArrayList<>();
  private List<Delivery> deliveries = new ArrayList<>();
  private int offers;
  private int sales;
  private long time;
  private long deadline = TurnMarket.NEVER;
  private long deadlineTime;

  public LoggedAuction(OpenedMarket market, VisitConnections visits, int mostWaiting) {
    chain = market.chain();
    secret = market.secret();
    turns = new TurnMarket(market.ledger(), secret, market.mechanism(), visits, mostWaiting, this);
  }

  /** Sets the time of day for the events to come, and gives the market to act on. */
  public TurnMarket at(long epochMillis) {
    time = epochMillis;
    return turns;
  }

  public Ledger ledger() {
    return turns.ledger();
  }

  public Secret secret() {
    return secret;
  }

  public long nextDeadline() {
    return turns.nextDeadline();
  }

  /** When the clock of the present offer or step runs out, in milliseconds since 1970; or null. */
  public @Nullable Long clockEndsAt() {
    if (ledger().closed() || turns.stepDeadline() == TurnMarket.NEVER) {
      return null;
    }
    // Converted once, so that every status gives the same instant.
    if (deadline != turns.stepDeadline()) {
      deadline = turns.stepDeadline();
      deadlineTime = time + deadline - turns.now();
    }
    return deadlineTime;
  }

  /** When the market opened, in milliseconds since 1970. */
  public long openedAt() {
    return chain.openedAt();
  }

  /** When it closed, or null. */
  public @Nullable Long closedAt() {
    return ledger().closed() ? chain.closedAt() : null;
  }

  /** How many events the log has. */
  public long events() {
    return chain.length();
  }

  @Override
  public void record(Event event) {
    lines.add(chain.write(event, time));
    offers += event instanceof Event.Offered ? 1 : 0;
    sales += event instanceof Event.Settled settled && settled.reason() == Reason.BOUGHT ? 1 : 0;
  }

  @Override
  public void tell(long connection, Notice notice) {
    deliveries.add(new Delivery(connection, notice));
  }

  public Turn drain() {
    var turn = new Turn(chain.length() - lines.size() + 1, lines, deliveries, offers, sales);
    lines = new ArrayList<>();
    deliveries = new ArrayList<>();
    offers = 0;
    sales = 0;
    return turn;
  }
}
