package stoa.internal.trading.shop;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.MarketDraws;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.preset.BuiltMechanism;
import stoa.internal.files.Times;
import stoa.internal.market.BadInput;
import stoa.internal.market.Bundle;
import stoa.internal.market.ById;
import stoa.internal.market.Limits;
import stoa.internal.market.Lottery;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Money;
import stoa.internal.market.Names;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.trading.shop.ShopRefusal.Code;
import stoa.internal.trading.turns.Terms;

/**
 * Decides what a shop does. It has no clock, thread or random source: each command brings the time,
 * in milliseconds since 1970, and first does what has fallen due. Not for several threads.
 */
public final class Shop {
  /** The most orders and stock changes, which it must remember for as long as it is open. */
  private static final int MOST_RECORDS = 5_000_000;

  /** Hears of each event, once the ledger has it. */
  @FunctionalInterface
  public interface Listener {
    void record(ShopEvent event, long time);
  }

  private final ShopLedger ledger;
  private final Secret secret;
  private final MarketDraws draws;
  private final Listener listener;
  private Mechanism mechanism;
  private ShopClock clock;

  /** When to look at the clock again. */
  private long stepEndsAt = Long.MIN_VALUE;

  private @Nullable PriceList prices;
  private long mostRecordBytes = Long.MAX_VALUE;

  /** Takes up a ledger; {@code mechanism} is that of its latest plan. */
  public Shop(ShopLedger ledger, Secret secret, Mechanism mechanism, Listener listener) {
    this.ledger = ledger;
    this.secret = secret;
    this.mechanism = mechanism;
    this.listener = listener;
    draws = new MarketDraws(ledger.catalog(), secret);
    clock = new ShopClock(ledger.terms().hours(), ledger.plan().demand().season());
  }

  public ShopLedger ledger() {
    return ledger;
  }

  /** Refuses new orders and stock changes while those so far take this much memory. */
  public void limitRecords(long bytes) {
    mostRecordBytes = bytes;
  }

  /** What everyone sees, as of the last command. Looking changes nothing. */
  public PriceList prices() {
    if (ledger.closed() || ledger.over()) {
      return PriceList.EMPTY;
    }
    if (prices == null) {
      Lottery lottery = ledger.plan().lottery(ledger.step(), ledger.stock(), mechanism);
      prices = lottery.list(draws.ticket(ledger.step(), lottery));
    }
    return prices;
  }

  /** When {@link #tick} will next have something to do, or {@link ShopClock#NEVER}. */
  public long nextDeadline() {
    Order hold = ledger.orders().firstHold();
    return ledger.closed()
        ? ShopClock.NEVER
        : hold == null ? stepEndsAt : Math.min(stepEndsAt, hold.expiresAt());
  }

  /** Ends the holds that have run out, follows the clock, and closes after the last step. */
  public void tick(long now) {
    if (ledger.closed() || now < nextDeadline()) {
      return;
    }
    expireHolds(now, now);
    if (now >= stepEndsAt) {
      RemainingDemand demand = ledger.plan().demand();
      moveTo(demand.shopStep(clock.stepAt(now)), now);
      stepEndsAt = clock.endOf(demand.seasonStep(ledger.step()), now);
    }
  }

  private void expireHolds(long through, long now) {
    for (Order hold = ledger.orders().firstHold();
        hold != null && hold.expiresAt() <= through;
        hold = ledger.orders().firstHold()) {
      record(new ShopEvent.Expired(hold.id()), now);
    }
  }

  private void moveTo(int step, long now) {
    if (step > ledger.step()) {
      record(new ShopEvent.Moved(step), now);
    }
    if (ledger.over()) {
      end(now);
    }
  }

  /** Moves on to a step, unless it is there or beyond. One past the last closes it. */
  public void advance(int step, long now) {
    BadInput.unlessWithin("the step", step, 1, ledger.steps() + 1L);
    tick(now);
    if (!ledger.closed()) {
      moveTo(step, now);
    }
  }

  /** Takes an order at the posted price, or gives the one that it repeats. */
  public Order order(OrderRequest request, long now) {
    Bundle items = ledger.catalog().bundle(request.items());
    tick(now);
    Order earlier = ledger.orders().find(request.id());
    if (earlier != null) {
      if (!earlier.request().repeats(request)) {
        throw new ShopRefusal(
            Code.CONFLICT, "the id " + Names.quote(request.id()) + " belongs to another order");
      }
      return earlier;
    }
    requireRoom();
    Long opensAt = ledger.terms().hours().opensAt();
    if (opensAt != null && now < opensAt) {
      throw new ShopRefusal(Code.CLOSED, "the shop opens at " + Times.instant(opensAt));
    }
    double price = total(items);
    if (price > request.limit()) {
      throw new ShopRefusal(
          Code.PRICE_CHANGED,
          "the price is "
              + Money.text(price)
              + ", which is above the limit of "
              + Money.text(request.limit()));
    }
    record(new ShopEvent.Ordered(request, ledger.step(), price), now);
    return find(request.id());
  }

  private double total(Bundle items) {
    for (int at = 0; at < items.size(); at++) {
      int item = items.item(at);
      if (ledger.stock().units(item) == 0 || prices().price(item) == PriceList.NOT_OFFERED) {
        throw new ShopRefusal(
            Code.SOLD_OUT, Names.quote(ledger.catalog().item(item).id()) + " is not on sale");
      }
    }
    return prices().total(items);
  }

  /** The order with this id, as of the last command. */
  public Order find(String id) {
    Order order = ledger.orders().find(id);
    if (order == null) {
      throw new ShopRefusal(Code.NOT_FOUND, "there is no order " + Names.quote(id));
    }
    return order;
  }

  /** Makes a hold a sale, at the price at which it was placed. */
  public Order confirm(String id, long now) {
    tick(now);
    Order.Status status = find(id).status();
    if (status == Order.Status.EXPIRED) {
      throw new ShopRefusal(Code.EXPIRED, "the hold of order " + Names.quote(id) + " has run out");
    }
    if (status == Order.Status.CANCELLED) {
      throw new ShopRefusal(Code.CANCELLED, "order " + Names.quote(id) + " has been cancelled");
    }
    if (status == Order.Status.HELD) {
      record(new ShopEvent.Confirmed(id), now);
    }
    return find(id);
  }

  /** Puts an order's units back on sale, unless they are back already. */
  public Order cancel(String id, long now) {
    tick(now);
    Order.Status status = find(id).status();
    if (status == Order.Status.HELD || status == Order.Status.SOLD) {
      requireOpen();
      record(new ShopEvent.Cancelled(id), now);
    }
    return find(id);
  }

  /** Changes the stock, once for each id, and gives the item's units now. */
  public int restock(StockChange change, long now) {
    int item = ledger.catalog().require(change.item());
    tick(now);
    StockChange earlier = ledger.change(change.id());
    if (earlier == null) {
      requireRoom();
      int units = ledger.stock().units(item);
      if (units + change.change() < 0) {
        throw new ShopRefusal(
            Code.NOT_ENOUGH_STOCK,
            "the stock of "
                + Names.quote(change.item())
                + " is "
                + units
                + ", and cannot go below 0");
      }
      record(new ShopEvent.Restocked(change), now);
    } else if (!earlier.equals(change)) {
      throw new ShopRefusal(
          Code.CONFLICT, "the id " + Names.quote(change.id()) + " belongs to another stock change");
    }
    return ledger.stock().units(item);
  }

  /**
   * What to plan the rest from. Nothing changes until the plan comes to {@link #replan}.
   *
   * @param season a scenario of the whole season with the same items, or null to keep the last
   */
  public PlanRequest planRequest(@Nullable Scenario season, long now) {
    tick(now);
    requireOpen();
    ShopPlan plan = ledger.plan();
    RemainingDemand demand = plan.demand().at(ledger.step());
    if (season != null) {
      ShopPlan.requireSameItems(ledger.catalog(), season);
      demand =
          demand.replacedBy(
              season.aimingAt(ledger.catalog().objective()), ledger.terms().hours(), now);
      BadInput.unlessWithin(
          "the shop's steps, gone and to come,", demand.lastStep(), 1, Limits.STEPS);
    }
    return new PlanRequest(
        plan.commitment(),
        demand,
        season != null,
        // Held units may come back, and would else call for one new plan after another.
        ById.units(
            item -> ledger.stock().units(item) + ledger.orders().heldUnits(item), ledger.catalog()),
        ledger.terms().replanWith());
  }

  /**
   * Prices by a plan of the request's scenario from now on.
   *
   * @param hash gives the hash of a plan's terms as the log holds them
   */
  public void replan(
      PlanRequest request,
      Plan plan,
      BuiltMechanism built,
      Function<Replan, String> hash,
      long now) {
    tick(now);
    requireOpen();
    if (!request.after().equals(ledger.plan().commitment())) {
      throw new ShopRefusal(Code.CONFLICT, "another plan came into force while this one was made");
    }
    RemainingDemand demand = request.demand();
    var terms = new Terms(ledger.id(), ledger.terms().terms().rules(), built.preset(), plan);
    var next =
        new Replan(
            terms, demand.step(), demand.from(), request.newSeason() ? demand.season() : null);
    String termsHash = hash.apply(next);
    record(new ShopEvent.Replanned(next, termsHash, secret.opening().commitment(termsHash)), now);
    mechanism = built.mechanism();
    clock = new ShopClock(ledger.terms().hours(), demand.season());
    stepEndsAt = Long.MIN_VALUE;
    tick(now);
  }

  /** Ends every hold, and shows the secret. */
  public void close(long now) {
    tick(now);
    if (!ledger.closed()) {
      end(now);
    }
  }

  private void end(long now) {
    expireHolds(Long.MAX_VALUE, now);
    record(new ShopEvent.Closed(secret, ledger.orders().revenue()), now);
  }

  private void requireOpen() {
    if (ledger.closed()) {
      throw new ShopRefusal(Code.CLOSED, "the shop has closed");
    }
  }

  private void requireRoom() {
    requireOpen();
    if (ledger.records() >= MOST_RECORDS) {
      throw new ShopRefusal(
          Code.FULL, "a shop takes at most " + MOST_RECORDS + " orders and stock changes");
    }
    if (ledger.recordBytes() >= mostRecordBytes) {
      throw new ShopRefusal(
          Code.FULL,
          "the server's heap has no room for more of this shop's orders and stock changes");
    }
  }

  private void record(ShopEvent event, long now) {
    ledger.apply(event, now);
    prices = null;
    listener.record(event, now);
  }
}
