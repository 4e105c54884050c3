package stoa.internal.trading.log;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Mechanism;
import stoa.internal.market.PostedLottery;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;
import stoa.internal.trading.turns.Event;
import stoa.internal.trading.turns.Ledger;
import stoa.internal.trading.turns.Terms;

/**
 * Checks a log from end to end. The first pass checks the chain and every sale, and derives each
 * lottery again; the second, once the close has shown the secret, checks every draw.
 */
public final class Audit {
  private final LogReader reader = new LogReader();
  private final List<Event> events = new ArrayList<>();
  private final Ledger ledger;
  private @Nullable Mechanism mechanism;
  private int pricing;
  private int offers;
  private int derived;

  /**
   * Runs the checks.
   *
   * @throws BrokenLog at the first event that fails one
   */
  public Audit(LogSource log) {
    log.forEach(
        line -> {
          Event event = reader.read(line, this::check);
          events.add(event);
          if (event instanceof Event.Opened opened) {
            pricing = opened.terms().pricing();
            mechanism = rebuild(opened.terms());
          }
        });
    ledger = reader.finish();
    if (events.get(events.size() - 1) instanceof Event.Closed closed) {
      DrawCheck.run(events, closed.secret(), mechanism);
    }
  }

  /** The mechanism of these terms, or null if this machine cannot build it. */
  static @Nullable Mechanism rebuild(Terms terms) {
    try {
      return terms.buildMechanism();
    } catch (Inapplicable tooLarge) {
      return null;
    }
  }

  private void check(Event event) {
    if (event instanceof Event.Resumed resumed) {
      pricing = resumed.pricing();
    } else if (event instanceof Event.Closed closed) {
      var opened = (Event.Opened) events.get(0);
      BadInput.unless(
          closed.secret().opening().commitment(opened.termsHash()).equals(opened.commitment()),
          "the secret and the terms are not those committed to");
    } else if (event instanceof Event.Offered offered) {
      offers++;
      Ledger before = reader.ledger();
      if (mechanism != null
          && pricing == Terms.PRICING
          && offered.step() == before.step()
          && !before.over()) {
        derive(mechanism, before.terms().scenario(), offered, before.stock());
        derived++;
      }
    }
  }

  /** Refuses a lottery that is not the mechanism's. Last digits may differ between processors. */
  static void derive(Mechanism mechanism, Scenario scenario, Event.Offered offered, Stock stock) {
    var expected =
        PostedLottery.of(
                mechanism.lottery(offered.step(), stock), scenario.listing().at(offered.step()))
            .tickets();
    var posted = offered.lottery().tickets();
    BadInput.unless(
        expected.size() == posted.size()
            && IntStream.range(0, posted.size())
                .allMatch(at -> alike(expected.get(at), posted.get(at))),
        "the lottery is not the one that the mechanism gives for this step and stock");
  }

  private static boolean alike(PostedLottery.Ticket a, PostedLottery.Ticket b) {
    Amounts prices = a.prices();
    return Math.abs(a.probability() - b.probability()) < 1e-9
        && prices.size() == b.prices().size()
        && IntStream.range(0, prices.size())
            .allMatch(
                at ->
                    Math.abs(prices.amount(at) - b.prices().get(prices.item(at), -1))
                        <= 1e-12 * prices.amount(at));
  }

  public Ledger ledger() {
    return ledger;
  }

  public List<Event> events() {
    return Collections.unmodifiableList(events);
  }

  public int offers() {
    return offers;
  }

  /** How many of the offers' lotteries were derived again. */
  public int derived() {
    return derived;
  }
}
