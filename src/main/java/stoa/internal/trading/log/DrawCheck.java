package stoa.internal.trading.log;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import stoa.internal.engine.draws.MarketDraws;
import stoa.internal.engine.draws.Secret;
import stoa.internal.market.BadInput;
import stoa.internal.market.Withdrawal;
import stoa.internal.trading.turns.Event;
import stoa.internal.trading.turns.Ledger;

/** Checks that each ticket, dealt type and withdrawal is the one that the secret gives. */
final class DrawCheck {
  private final Ledger ledger;
  private final MarketDraws draws;
  private final PricingCheck prices;

  private int withdrawnThrough;
  private List<Withdrawal> owed = List.of();

  private DrawCheck(Event.Opened opened, Secret secret, PricingCheck prices) {
    ledger = new Ledger(opened);
    draws = new MarketDraws(opened.terms().scenario(), secret);

    this.prices = prices;
  }

  static void run(List<Event> events, Secret secret, PricingCheck prices) {
    var check = new DrawCheck((Event.Opened) events.get(0), secret, prices);
    for (int at = 1; at < events.size(); at++) {
      try {
        check.next(events.get(at));
      } catch (BadInput e) {
        throw new BrokenLog(at + 1, e.getMessage());
      }
    }
  }

  private void next(Event event) {
    if (event instanceof Event.Offered offered) {
      BadInput.unless(
          offered.ticket() == draws.ticket(offered.step(), offered.lottery().lottery()),
          "the ticket is not the one that the secret draws");
      BadInput.unless(
          offered.values() == null
              || offered.values().equals(ledger.terms().deal(draws, offered.step())),
          "the values are not those that the secret deals");
    }
    checkWithdrawals(event);
    ledger.apply(event);
  }

  private void checkWithdrawals(Event event) {
    String wrong = "the units withdrawn are not those that the secret draws";
    if (event instanceof Event.Withdrawn withdrawn) {
      BadInput.unless(
          Set.copyOf(withdrawn.units())
              .equals(Set.copyOf(owed.isEmpty() ? due(withdrawn.step()) : owed)),
          wrong);
      owed = List.of();
      return;
    }
    BadInput.unless(owed.isEmpty(), wrong);
    if (event instanceof Event.Offered offered) {
      owed = due(offered.step());
    } else if (event instanceof Event.Skipped skipped) {
      IntStream.rangeClosed(skipped.from(), skipped.to())
          .forEach(step -> BadInput.unless(due(step).isEmpty(), wrong));
    }
  }

  /** A step's withdrawals, the first time that it is asked about. */
  private List<Withdrawal> due(int step) {
    if (step <= withdrawnThrough) {
      return List.of();
    }
    withdrawnThrough = step;
    return draws.withdrawals(prices.mechanism(), step, ledger.stock());
  }
}
