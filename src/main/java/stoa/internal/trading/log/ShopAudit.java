package stoa.internal.trading.log;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.MarketDraws;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.preset.PricingVersions;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.market.Bundle;
import stoa.internal.market.Lottery;
import stoa.internal.trading.shop.ShopEvent;
import stoa.internal.trading.shop.ShopLedger;

/**
 * Checks a shop's log from end to end: the chain, the rules, and each order's price against the
 * lottery, derived again from the plan in force. Once the close has shown the secret, the price
 * must be that of the list that it draws; until then, that of any list. It keeps no events.
 */
public final class ShopAudit {
  private final EventLog<ShopEvent, ShopLedger> log = new EventLog<>(new ShopCodec());
  private final @Nullable Secret secret;
  private @Nullable MarketDraws draws;
  private @Nullable PricingCheck pricing;
  private @Nullable ReplanCheck replans;
  private int derived;

  /**
   * Runs the checks.
   *
   * @throws BrokenLog at the first event that fails one
   * @throws Shortage if a mechanism cannot be built here
   */
  public ShopAudit(LogSource lines) {
    secret = shownSecret(lines);
    lines.forEach(this::read);
    if (!ledger().closed() && ledger().over()) {
      throw new BrokenLog(
          events() + 1, "it is missing: the shop is over, but the log has no close");
    }
  }

  private static @Nullable Secret shownSecret(LogSource lines) {
    var last = new AtomicReference<>("");
    lines.forEach(last::set);
    try {
      ShopEvent event =
          new ShopEventReader(TextSource.of("event", requireNonNull(last.get())))
              .event(UnaryOperator.identity());
      return event instanceof ShopEvent.Closed closed ? closed.secret() : null;
    } catch (BadInput malformed) {
      // The second reading names the line.
      return null;
    }
  }

  private void read(String line) {
    ShopEvent event = log.read(line, this::check);
    if (event instanceof ShopEvent.Opened && secret != null && log.commitsTo(secret)) {
      // A secret that does not fit is blamed on the close, and not on the first order.
      draws = new MarketDraws(ledger().catalog(), secret);
    }
    if (event instanceof ShopEvent.Opened || event instanceof ShopEvent.Replanned) {
      try {
        pricing = new PricingCheck(ledger().plan().terms(), PricingVersions::of);
        if (event instanceof ShopEvent.Replanned later) {
          requireNonNull(replans).check(ledger(), later.plan().season() != null);
        } else {
          replans = new ReplanCheck(ledger());
        }
      } catch (BadInput forged) {
        throw new BrokenLog(events(), forged.getMessage());
      }
    }
  }

  private void check(ShopEvent event) {
    ShopLedger before = ledger();
    PricingCheck prices = requireNonNull(pricing);
    if (event instanceof ShopEvent.Ordered ordered && prices.possible() && !before.over()) {
      Bundle items = before.catalog().bundle(ordered.request().items());
      Lottery lottery = before.plan().lottery(before.step(), before.stock(), prices.mechanism());
      IntStream tickets =
          draws == null
              ? IntStream.range(0, lottery.size())
              : IntStream.of(draws.ticket(before.step(), lottery));
      BadInput.unless(
          tickets.anyMatch(ticket -> lottery.list(ticket).total(items) == ordered.price()),
          "the price is not the one that the mechanism posts for this step and stock");
      derived++;
    }
  }

  public ShopLedger ledger() {
    return log.ledger();
  }

  public long events() {
    return log.events();
  }

  /** How many orders' lotteries were derived again. */
  public int derived() {
    return derived;
  }

  /** How many later plans brought a scenario that the opening did not commit to. */
  public int newScenarios() {
    return requireNonNull(replans).seasons();
  }

  public boolean drawsChecked() {
    return draws != null;
  }

  /** False only if some orders were priced by a version that has been dropped. */
  public boolean complete() {
    return derived == ledger().orders().all().size();
  }
}
