package stoa.internal.trading.log;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.List;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.DrawStream;
import stoa.internal.engine.draws.Secret;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.market.Lottery;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Money;
import stoa.internal.market.Night;
import stoa.internal.market.Scenario;
import stoa.internal.trading.shop.Learned;
import stoa.internal.trading.shop.Order;
import stoa.internal.trading.shop.OrderHistory;
import stoa.internal.trading.shop.ShopClock;
import stoa.internal.trading.shop.ShopEvent;
import stoa.internal.trading.shop.ShopLedger;
import stoa.internal.trading.shop.ShopMechanism;
import stoa.internal.trading.shop.ShopPrices;

/**
 * Checks a shop's log from end to end: the chain, the rules, and each order's price against the
 * lottery, derived again from the plan in force. Once the close has shown the secret, the price
 * must be that of the list that it draws; until then, that of any list.
 */
public final class ShopAudit {
  private final EventLog<ShopEvent, ShopLedger> log = new EventLog<>(new ShopCodec());
  private final @Nullable Secret secret;
  private final OrderHistory history = new OrderHistory();
  private @Nullable DrawStream draws;
  private @Nullable ShopClock clock;
  private @Nullable PricingCheck pricing;
  private @Nullable ReplanCheck replans;
  private @Nullable ShopMechanism informed;

  /** The event that ended a hold before its time, if no close has followed; or 0. */
  private long earlyExpiry;

  /**
   * Runs the checks.
   *
   * @throws BrokenLog at the first event that fails one
   * @throws Shortage if a mechanism cannot be built here
   */
  public ShopAudit(LogSource lines) {
    secret = shownSecret(lines);
    lines.forEach(this::read);
    requireNoEarlyExpiry();
    if (!ledger().closed() && ledger().over()) {
      throw new BrokenLog(
          events() + 1, "it is missing: the shop is over, but the log has no close");
    }
  }

  private static @Nullable Secret shownSecret(LogSource lines) {
    var last = new AtomicReference<>("");
    lines.forEach(last::set);
    try {
      ShopEvent event = ShopEventReader.read(TextSource.of("event", requireNonNull(last.get())));
      return event instanceof ShopEvent.Closed closed ? closed.secret() : null;
    } catch (BadInput noClose) {
      // If it is malformed, the second reading names the line.
      return null;
    }
  }

  private void read(String line) {
    ShopEvent event = log.read(line, this::check);
    history.add(event, log.lastAt());
    if (event instanceof ShopEvent.Opened && secret != null && log.commitsTo(secret)) {
      // A secret that does not fit is blamed on the close, and not on the first order.
      draws = secret.lotteries();
    }
    if (event instanceof ShopEvent.Opened || event instanceof ShopEvent.Replanned) {
      try {
        pricing = new PricingCheck(ledger().plan().terms());
        informed = null;
        clock = new ShopClock(ledger().plan().hours(), ledger().catalog());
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
    checkHolds(event);
    if (ledger().over()) {
      return;
    }
    if (event instanceof ShopEvent.Ordered ordered) {
      List<String> items = ordered.request().items();
      checkUnits(
          items,
          prices ->
              ordered.prices().isEmpty()
                  // Format 2 added an order's prices one by one, in the order of the first catalog.
                  ? Math.abs(Money.sum(prices) - ordered.price())
                      <= (items.size() - 1) * Math.ulp(ordered.price())
                  : prices.equals(ordered.prices()));

    } else if (event instanceof ShopEvent.Changed changed) {
      Order order = ledger().orders().find(changed.order());
      if (order != null) {
        checkUnits(order.lacking(changed.change().items()), changed.prices()::equals);
      }
    } else if (event instanceof ShopEvent.Replanned replanned) {
      Scenario catalog = ledger().catalog();
      boolean learns = ledger().plan().terms().mechanism().algorithm().learns();
      BadInput.unless(
          replanned
              .plan()
              .learned()
              .equals(
                  learns
                      ? informed().handedOn(replanned.plan().season() != null, log.lastAt())
                      : Learned.NOTHING),
          "what the plan has learned is not what the sales before it say");
      BadInput.unless(
          replanned.plan().kept().isEmpty()
              || underSomeDraw(
                  prices ->
                      replanned.plan().kept().entrySet().stream()
                          .allMatch(
                              kept ->
                                  prices.last(catalog.require(kept.getKey())) == kept.getValue())),
          "a price that the plan keeps is not the last that the mechanism posted");
    }
  }

  private ShopMechanism informed() {
    if (informed == null) {
      informed = new ShopMechanism(ledger(), requireNonNull(pricing).mechanism());
    }
    return informed;
  }

  /** A hold ends at its time, or before it only as the shop closes. */
  private void checkHolds(ShopEvent event) {
    Order first = ledger().orders().firstHold();
    if (event instanceof ShopEvent.Expired expired) {
      Order hold = ledger().orders().find(expired.order());
      if (hold != null && log.lastAt() < hold.expiresAt() && earlyExpiry == 0) {
        earlyExpiry = events();
      }
      return;
    }
    earlyExpiry = event instanceof ShopEvent.Closed ? 0 : earlyExpiry;
    requireNoEarlyExpiry();
    BadInput.unless(
        first == null || log.lastAt() < first.expiresAt(),
        "a hold had run out, and still kept its units");
  }

  private void requireNoEarlyExpiry() {
    if (earlyExpiry > 0) {
      throw new BrokenLog(earlyExpiry, "the hold had not run out");
    }
  }

  private void checkUnits(List<String> items, Predicate<List<Double>> paid) {
    LocalDate today = requireNonNull(clock).dateAt(log.lastAt());
    BadInput.unless(
        today == null
            || ledger().plan().shopPricing() == ShopPrices.FIRST
            || Night.allOf(items).stream().noneMatch(night -> night.date().isBefore(today)),
        "a night was sold after the end of its day");
    BadInput.unless(
        underSomeDraw(prices -> paid.test(prices.ofUnits(items))),
        "the price is not the one that the mechanism posts for this step and stock");
  }

  /**
   * Tries the step's draw if it is known, and otherwise one for each way that the lotteries can
   * fall.
   */
  private boolean underSomeDraw(Predicate<ShopPrices> fits) {
    Mechanism mechanism = informed().current();
    var untried = new TreeSet<>(List.of(draw(ledger().step())));
    for (Double next = untried.first();
        next != null;
        next = draws == null ? untried.higher(next) : null) {
      double draw = next;
      ToIntFunction<Lottery> ticket =
          lottery -> {
            double sum = 0;
            for (int list = 0; list < lottery.size() - 1; list++) {
              sum += lottery.probability(list);
              untried.add(sum);
            }
            return lottery.ticketAt(draw);
          };
      if (fits.test(new ShopPrices(ledger(), mechanism, ticket))) {
        return true;
      }
    }
    return false;
  }

  /** A step's draw; until the close has shown the secret, that of a lottery's first list. */
  double draw(int step) {
    return draws == null ? 0 : draws.uniform(step);
  }

  /** Every order, in the order placed. */
  public List<Order> orders() {
    return history.orders();
  }

  public ShopLedger ledger() {
    return log.ledger();
  }

  public long events() {
    return log.events();
  }

  /** How many later plans brought a scenario that the opening did not commit to. */
  public int newScenarios() {
    return requireNonNull(replans).seasons();
  }

  public boolean drawsChecked() {
    return draws != null;
  }
}
