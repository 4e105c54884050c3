package stoa.internal.trading.log;

import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.plan.Plan;
import stoa.internal.market.BadInput;
import stoa.internal.trading.turns.Event;
import stoa.internal.trading.turns.Ledger;

/** Rebuilds a market from its lines, checking the chain and the market's rules as it goes. */
public final class LogReader {
  private final HashChain chain;
  private @Nullable Ledger ledger;

  public LogReader() {
    this(UnaryOperator.identity());
  }

  /**
   * A reader that keeps {@code share}'s equal copy of the market's plan, and so of its scenario.
   */
  public LogReader(UnaryOperator<Plan> share) {
    chain = new HashChain(share);
  }

  public Event read(String line) {
    return read(line, event -> {});
  }

  /**
   * Takes the next line.
   *
   * @param check sees each event after the first just before the ledger does, and may refuse it
   * @throws BrokenLog if the line cannot follow
   */
  public Event read(String line, Consumer<Event> check) {
    long number = chain.length() + 1;
    try {
      Event event = chain.read(line);
      if (ledger == null) {
        ledger = new Ledger((Event.Opened) event);
      } else {
        check.accept(event);
        ledger.apply(event);
      }
      return event;
    } catch (BadInput e) {
      throw new BrokenLog(number, e.getMessage());
    }
  }

  /** The market so far. */
  public Ledger ledger() {
    if (ledger == null) {
      throw new BrokenLog(1, "it is missing");
    }
    return ledger;
  }

  /** The market at the log's end, which must be a place where a server could have stopped. */
  public Ledger finish() {
    if (!ledger().closed() && (ledger().over() || ledger().stopped())) {
      throw new BrokenLog(
          chain.length() + 1, "it is missing: the market is over, but the log has no close");
    }
    return ledger();
  }

  public HashChain chain() {
    return chain;
  }
}
