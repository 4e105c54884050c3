package stoa.internal.trading.log;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BadInput;
import stoa.internal.trading.turns.Event;
import stoa.internal.trading.turns.Ledger;

/**
 * Checks a log from end to end. The first pass checks the chain and every sale, and derives each
 * lottery again; the second, once the close has shown the secret, checks every draw.
 */
public final class Audit {
  private final EventLog<Event, Ledger> reader = new EventLog<>(new TurnCodec());
  private final List<Event> events = new ArrayList<>();
  private final Ledger ledger;
  private @Nullable PricingCheck pricing;

  private int offers;

  /**
   * Runs the checks.
   *
   * @throws BrokenLog at the first event that fails one
   * @throws Shortage if the mechanism cannot be built here
   */
  public Audit(LogSource log) {

    log.forEach(
        line -> {
          Event event = reader.read(line, this::check);
          events.add(event);
          if (event instanceof Event.Opened opened) {
            try {
              pricing = new PricingCheck(opened.terms());
            } catch (BadInput unknown) {
              throw new BrokenLog(1, unknown.getMessage());
            }
          }
        });
    ledger = TurnCodec.finish(reader);
    if (events.get(events.size() - 1) instanceof Event.Closed closed) {
      DrawCheck.run(events, closed.secret(), requireNonNull(pricing));
    }
  }

  private void check(Event event) {
    PricingCheck prices = requireNonNull(pricing);
    if (event instanceof Event.Resumed resumed) {
      prices.requireVersion(resumed.pricing());
    } else if (event instanceof Event.Closed closed) {

      BadInput.unless(
          reader.commitsTo(closed.secret()), "the secret and the terms are not those committed to");
    } else if (event instanceof Event.Offered offered) {

      Ledger before = reader.ledger();
      if (offered.step() == before.step() && !before.over()) {
        prices.derive(offered, before.stock(), before.sales());
        offers++;
      }
    }
  }

  public Ledger ledger() {
    return ledger;
  }

  public List<Event> events() {
    return Collections.unmodifiableList(events);
  }

  /** How many there were. The lottery of each was derived again. */
  public int offers() {
    return offers;
  }
}
