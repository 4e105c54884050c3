package stoa.internal.trading.turns;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Money;
import stoa.internal.market.PriceList;
import stoa.internal.market.Quote;
import stoa.internal.market.Scenario;
import stoa.internal.market.SellerDraws;
import stoa.internal.market.Selling;
import stoa.internal.market.Stock;
import stoa.internal.market.Withdrawal;

/**
 * A market's state, as its events have made it. It refuses an event that breaks the rules, so live
 * trading, recovery and replay all pass through one set of checks.
 */
public final class Ledger {
  /** The terms then promise a matching, and the plan and its guarantee count on one. */
  static final String NO_BUNDLES =
      "this market's scenario has no bundles, so a buyer takes one item at most";

  /** A visit with its result and its sale, and its entries in the maps that find it. */
  private static final int VISIT_BYTES = 540;

  /** An item in a result and a sale, or in a withdrawal. */
  private static final int ITEM_BYTES = 40;

  private final Event.Opened opened;
  private final Scenario scenario;
  private final Selling selling;
  private final int[] withdrawn;
  private final List<Sale> sales = new ArrayList<>();
  private final List<Event.Withdrawn> withdrawals = new ArrayList<>();
  private final Map<String, Visit> visits = new HashMap<>();
  private final Map<Integer, Visit> byStep = new HashMap<>();
  private final Set<Visit> queue = new LinkedHashSet<>();
  private Event.@Nullable Offered offer;
  private BigDecimal revenue = BigDecimal.ZERO;
  private OptionalDouble welfare = OptionalDouble.of(0);
  private long tradeBytes;
  private int sold;
  private int advanceTo = 1;
  private boolean started;
  private boolean held;
  private boolean stopped;
  private boolean closed;

  public Ledger(Event.Opened opened) {
    this.opened = opened;
    scenario = opened.terms().scenario();
    held = opened.terms().rules().manualStart();
    selling = new Selling(scenario);
    withdrawn = new int[scenario.items().size()];
  }

  /**
   * Moves on by one event.
   *
   * @throws BadInput if the event cannot follow those before it
   */
  public void apply(Event event) {
    BadInput.unless(!closed, "the market had already closed");
    if (event instanceof Event.Queued queued) {
      queue.add(admit(queued.visit(), queued.buyer(), queued.seat()));
    } else if (event instanceof Event.Left left) {
      leave(visits.get(left.visit()));
    } else if (event instanceof Event.Offered offered) {
      post(offered);
    } else if (event instanceof Event.Settled settled) {
      settle(settled);
    } else if (event instanceof Event.Withdrawn units) {
      withdraw(units);
    } else if (event instanceof Event.Skipped skipped) {
      BadInput.unless(offer == null, "steps were skipped while an offer stood");
      BadInput.unless(
          skipped.from() == step() && skipped.to() >= step() && skipped.to() <= scenario.steps(),
          "the steps skipped are not the ones due");
      selling.moveTo(skipped.to() + 1);
    } else if (event instanceof Event.Advanced advanced) {
      BadInput.unless(
          advanced.step() > Math.max(step(), advanceTo) && advanced.step() <= scenario.steps() + 1,
          "the advance does not lead to a later step");
      advanceTo = advanced.step();
      started = true;
    } else if (event instanceof Event.Started) {
      BadInput.unless(held, "the market was not waiting for a start");
      held = false;
      started = true;
    } else if (event instanceof Event.Stopped) {
      stopped = true;
    } else if (event instanceof Event.Closed end) {
      BadInput.unless(over(), "the market closed before its end");
      BadInput.unless(
          end.revenue().compareTo(revenue) == 0, "the revenue is not the sum of the prices paid");
      closed = true;
    } else if (event instanceof Event.Opened) {
      throw new BadInput("the market opened twice");
    } else if (event instanceof Event.Resumed) {
      // Only the deadlines begin afresh, and TurnMarket keeps those.
    } else {
      throw BrokenInvariant.unhandled(event);
    }
  }

  private Visit admit(String id, String buyer, int seat) {
    BadInput.unless(!visits.containsKey(id), "one key arrived twice");
    BadInput.unless(
        terms().rules().seats() ? seat >= step() && !byStep.containsKey(seat) : seat == 0,
        "the seat was not free");
    var visit = new Visit(id, buyer, seat);
    visits.put(id, visit);
    tradeBytes += bytes(visit);
    if (seat > 0) {
      byStep.put(seat, visit);
    }
    started = true;
    return visit;
  }

  private static long bytes(Visit visit) {
    return VISIT_BYTES + 2L * visit.buyer.length();
  }

  private void leave(@Nullable Visit visit) {
    if (visit == null || !queue.remove(visit)) {
      throw new BadInput("the buyer who left was not waiting");
    }
    visits.remove(visit.id);
    tradeBytes -= bytes(visit);
    byStep.remove(visit.seat);
  }

  private void post(Event.Offered offered) {
    BadInput.unless(!held, "an offer was made before the start");
    BadInput.unless(
        offer == null && !over() && offered.step() == step() && advanceTo <= step(),
        "the offer is not for the step that was due");
    BadInput.unless(
        terms().rules().deal() == (offered.values() != null),
        "values must be dealt exactly when the market deals");
    Amounts prices = offered.prices();
    for (int at = 0; at < prices.size(); at++) {
      BadInput.unless(
          stock().units(prices.item(at)) > 0, "an item was offered that is out of stock");
      BadInput.unless(
          prices.amount(at) >= scenario.item(prices.item(at)).floor(),
          "an item was offered below its floor");
      BadInput.unless(
          scenario.allowed(prices.item(at)).allows(prices.amount(at)),
          "an item was offered at a price that its rules do not allow");
    }
    Visit visit = visits.get(offered.visit());
    if (visit == null) {
      visit = admit(offered.visit(), offered.buyer(), terms().rules().seats() ? step() : 0);
    } else {
      BadInput.unless(
          visit.buyer.equals(offered.buyer())
              && (visit.seat == 0 || visit.seat == step())
              && queue.remove(visit),
          "the offer went to a buyer who was not waiting for it");
    }
    visit.step = step();
    byStep.put(step(), visit);
    offer = offered;
  }

  private void settle(Event.Settled settled) {
    Event.Offered standing = offer;
    if (standing == null) {
      throw new BadInput("there was no offer to settle");
    }
    checkResult(scenario, standing, settled);
    BadInput.unless(
        (settled.reason() == Reason.CLOSED) == stopped, "the reason does not fit the outcome");
    if (settled.items().size() > 0) {
      sell(standing, settled);
    }
    requireNonNull(byStep.get(step())).result = Notice.Result.of(settled, terms().scenario());
    offer = null;
    selling.moveTo(step() + 1);
  }

  private void sell(Event.Offered offered, Event.Settled settled) {
    Bundle items = settled.items();
    selling.take(offered.prices().asPrices(), items);
    BuyerValues values = offered.values() != null ? offered.values() : settled.reported();
    Double value = values == null ? null : values.worth(items);
    sales.add(
        new Sale(
            step(),
            offered.buyer(),
            List.copyOf(items.stream().boxed().toList()),
            settled.price(),
            value));
    sold += items.size();
    tradeBytes += (long) ITEM_BYTES * items.size();
    revenue = revenue.add(Money.decimal(settled.price()));
    welfare =
        value == null || welfare.isEmpty()
            ? OptionalDouble.empty()
            : OptionalDouble.of(welfare.getAsDouble() + (value - scenario.floor(items)));
  }

  /** Refuses a result that this offer could not have had. */
  public static void checkResult(Scenario scenario, Event.Offered offer, Event.Settled settled) {
    Bundle items = settled.items();
    PriceList prices = offer.prices().asPrices();
    BadInput.unless(settled.step() == offer.step(), "the result is not for the step of the offer");
    BadInput.unless(
        (settled.reason() == Reason.BOUGHT) == (items.size() > 0),
        "the reason does not fit the outcome");
    BadInput.unless(
        scenario.hasBundles()
            || (items.size() <= 1
                && (settled.reported() == null || settled.reported().bundles().isEmpty())),
        NO_BUNDLES);
    BadInput.unless(settled.price() == prices.total(items), "the price paid is not the one posted");
    BadInput.unless(
        settled.reported() == null || scenario.choose(prices, settled.reported()).equals(items),
        "the item is not the best for the values reported");
  }

  private void withdraw(Event.Withdrawn event) {
    BadInput.unless(event.step() == step(), "units were withdrawn at a step that was not due");
    for (Withdrawal withdrawal : event.units()) {
      BadInput.unless(withdrawal.units() > 0, "a withdrawal has no units");
      selling.withdraw(withdrawal);
      withdrawn[withdrawal.item()] += withdrawal.units();
    }
    withdrawals.add(event);
    tradeBytes += ITEM_BYTES * (2L + event.units().size());
  }

  Quote quote(Mechanism mechanism, SellerDraws draws) {
    return Quote.of(scenario, step(), stock(), mechanism, draws);
  }

  public Terms terms() {
    return opened.terms();
  }

  public String commitment() {
    return opened.commitment();
  }

  /** The step that is due, or one past the last. */
  public int step() {
    return selling.step();
  }

  public Stock stock() {
    return selling.stock();
  }

  /** The stock as it stood when a step fell due. */
  public Stock stockAt(int step) {
    var then = new Selling(scenario);
    sales.stream()
        .filter(sale -> sale.step() < step)
        .forEach(sale -> sale.items().forEach(item -> then.restock(item, -1)));
    withdrawals.stream()
        .filter(event -> event.step() < step)
        .forEach(event -> event.units().forEach(then::withdraw));
    return then.stock();
  }

  public int withdrawn(int item) {
    return withdrawn[item];
  }

  public BigDecimal revenue() {
    return revenue;
  }

  /** About the memory that its visits, sales and withdrawals take. */
  public long tradeBytes() {
    return tradeBytes;
  }

  /** The units sold. */
  public int sold() {
    return sold;
  }

  public List<Sale> sales() {
    return Collections.unmodifiableList(sales);
  }

  /** The welfare of the sales so far, if every buyer's value is known. */
  public OptionalDouble welfare() {
    return welfare;
  }

  public Event.@Nullable Offered offer() {
    return offer;
  }

  public int waiting() {
    return closed ? 0 : queue.size();
  }

  /** Whether nothing is left to do but close. */
  public boolean over() {
    return offer == null && (stopped || !selling.isOpen());
  }

  public boolean closed() {
    return closed;
  }

  /** Whether the operator has ended the market early. */
  public boolean stopped() {
    return stopped;
  }

  /** The step that the operator has moved the market to, or will have once no offer stands. */
  public int advanceTo() {
    return advanceTo;
  }

  /** Whether the market waits for the operator's start. */
  boolean held() {
    return held;
  }

  /** Whether the clocks of steps and seats run. */
  public boolean started() {
    return started && !held;
  }

  @Nullable Visit visit(String id) {
    return visits.get(id);
  }

  /** The visit that had this step, or holds its seat. */
  @Nullable Visit visitAt(int step) {
    return byStep.get(step);
  }

  Collection<Visit> queue() {
    return Collections.unmodifiableSet(queue);
  }
}
