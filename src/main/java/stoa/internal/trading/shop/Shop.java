package stoa.internal.trading.shop;

import java.time.LocalDate;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.DrawStream;
import stoa.internal.engine.draws.Hashes;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.mechanism.RankedPrices;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.preset.BuiltMechanism;
import stoa.internal.files.Times;
import stoa.internal.market.BadInput;
import stoa.internal.market.Belief;
import stoa.internal.market.ById;
import stoa.internal.market.Limits;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Money;
import stoa.internal.market.Names;
import stoa.internal.market.Night;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.market.SellerRules;
import stoa.internal.trading.shop.ShopRefusal.Code;
import stoa.internal.trading.turns.Terms;

/**
 * Decides what a shop does. It has no clock, thread or random source: each command brings the time,
 * in milliseconds since 1970, and first does what has fallen due. Not for several threads.
 */
public final class Shop {
  /** The most orders, stock changes and overrides that it keeps in memory. */
  private static final int MOST_RECORDS = 5_000_000;

  private static final int MOST_CHANGES = 100;

  /** Hears of each event, once the ledger has it. */
  @FunctionalInterface
  public interface Listener {
    void record(ShopEvent event, long time);
  }

  /**
   * The answer to a {@link PlanRequest}.
   *
   * @param expected what the request's {@link Outlook#expected} gave
   */
  public record NewPlan(
      PlanRequest request, Plan plan, BuiltMechanism built, Map<String, Sales> expected) {}

  private final ShopLedger ledger;
  private final Secret secret;
  private final DrawStream draws;
  private final Listener listener;
  private ShopMechanism mechanism;
  private ShopClock clock;

  /** When the step or the day ends, whichever is first. */
  private long movesAt = Long.MIN_VALUE;

  private @Nullable PostedPrices posted;
  private boolean postedIsStale;
  private long mostRecordBytes = Long.MAX_VALUE;

  /** Takes up a ledger; {@code mechanism} is that of its latest plan. */
  public Shop(ShopLedger ledger, Secret secret, Mechanism mechanism, Listener listener) {
    this.ledger = ledger;
    this.secret = secret;
    this.mechanism = new ShopMechanism(ledger, mechanism);
    this.listener = listener;
    draws = secret.lotteries();
    clock = new ShopClock(ledger.plan().hours(), ledger.catalog());
  }

  public ShopLedger ledger() {
    return ledger;
  }

  /** That of the plan in force, as it was built. */
  public Mechanism mechanism() {
    return mechanism.built();
  }

  /** What its mechanism has learned, if it learns. */
  public @Nullable Belief belief() {
    return mechanism.belief();
  }

  /** Refuses new orders, changes and overrides while those so far take this much memory. */
  public void limitRecords(long bytes) {
    mostRecordBytes = bytes;
  }

  private ShopPrices asked() {
    return new ShopPrices(
        ledger,
        mechanism.current(),
        lottery -> lottery.size() == 1 ? 0 : lottery.ticketAt(draws.uniform(ledger.step())));
  }

  /** What everyone sees, as of the last command. Looking changes nothing. */
  public PostedPrices prices() {
    if (posted == null || postedIsStale) {
      posted =
          PostedPrices.of(
              ledger, asked(), RankedPrices.tableOf(mechanism()) == null ? null : posted);
      postedIsStale = false;
    }
    return posted;
  }

  /** What an order of these units would cost, or {@link PriceList#NOT_OFFERED}. */
  public double total(List<String> items) {
    return Money.sum(asked().ofUnits(items));
  }

  public Outlook outlook() {
    return new Outlook(ledger, mechanism.built(), mechanism.current(), prices());
  }

  /** When {@link #tick} will next have something to do, or {@link ShopClock#NEVER}. */
  public long nextDeadline() {
    Order hold = ledger.orders().firstHold();
    return ledger.closed()
        ? ShopClock.NEVER
        : hold == null ? movesAt : Math.min(movesAt, hold.expiresAt());
  }

  /** When the clock will end the present step, or {@link ShopClock#NEVER}. */
  public long stepEndsAt(long now) {
    return clock.endOf(ledger.plan().demand().seasonStep(ledger.step()), now);
  }

  /** Ends the holds that have run out, follows the clock, and closes after the last step. */
  public void tick(long now) {
    if (ledger.closed() || now < nextDeadline()) {
      return;
    }
    expireHolds(now, now);
    if (now >= movesAt) {
      moveTo(ledger.plan().demand().shopStep(clock.stepAt(now)), clock.dateAt(now), now);
      movesAt = Math.min(stepEndsAt(now), clock.endOfDay(now));
    }
  }

  private void expireHolds(long through, long now) {
    for (Order hold = ledger.orders().firstHold();
        hold != null && hold.expiresAt() <= through;
        hold = ledger.orders().firstHold()) {
      record(new ShopEvent.Expired(hold.id()), now);
    }
  }

  private void moveTo(int step, @Nullable LocalDate date, long now) {
    LocalDate first = ledger.hasYetToReach(date) ? Night.first(ledger.catalog()) : null;
    boolean endsNight = first != null && date != null && first.isBefore(date);
    if (step > ledger.step() || endsNight) {
      record(new ShopEvent.Moved(Math.max(step, ledger.step()), endsNight ? date : null), now);
    }
    if (ledger.over()) {
      end(now);
    }
  }

  /** Moves on to a step, unless it is there or beyond. One past the last closes it. */
  public void advance(int step, long now) {
    advance(step, null, now);
  }

  /** The same, and ends the nights before {@code date}, which a long step may span. */
  public void advance(int step, @Nullable LocalDate date, long now) {
    BadInput.unlessWithin("the step", step, 1, ledger.steps() + 1L);
    tick(now);
    if (!ledger.closed()) {
      moveTo(step, date, now);
    }
  }

  /** Takes an order at the posted prices, or gives the one that it repeats. */
  public Order order(OrderRequest request, long now) {
    tick(now);
    Order earlier = ledger.orders().find(request.id());
    if (earlier != null) {
      requireRepeat(earlier.request().repeats(request), request.id(), "order");
      return earlier;
    }
    List<Double> prices = asked().ofUnits(request.items());
    requireRoom();
    Long opensAt = ledger.opening().hours().opensAt();
    if (opensAt != null && now < opensAt) {
      throw new ShopRefusal(Code.CLOSED, "the shop opens at " + Times.instant(opensAt));
    }
    requireOnSale(request.items(), prices);
    double price = Money.sum(prices);
    requireWithin(price, request.limit());
    record(
        new ShopEvent.Ordered(
            request, ledger.step(), price, prices.size() == 1 ? List.of() : prices),
        now);
    return find(request.id());
  }

  /**
   * Gives an order other units, once for each of its changes' ids. Those that stay keep their
   * price.
   */
  public Order change(String id, OrderChange change, long now) {
    tick(now);
    Order order = find(id);
    OrderChange earlier = order.change(change.id());
    if (earlier != null) {
      requireRepeat(earlier.repeats(change), change.id(), "change of this order");
      return order;
    }
    List<String> added = order.lacking(change.items());
    List<Double> prices = asked().ofUnits(added);
    requireUnits(order);
    requireRoom();
    if (order.changes().size() >= MOST_CHANGES) {
      throw new ShopRefusal(
          Code.FULL, "an order can be changed at most " + MOST_CHANGES + " times");
    }
    requireOnSale(added, prices);
    var changed = new ShopEvent.Changed(id, change, prices);
    requireWithin(order.after(changed, now).price(), change.limit());
    record(changed, now);
    return find(id);
  }

  private static void requireOnSale(List<String> items, List<Double> prices) {
    int missing = prices.indexOf(PriceList.NOT_OFFERED);
    if (missing >= 0) {
      String item = items.get(missing);
      int before = Collections.frequency(items.subList(0, missing), item);
      throw new ShopRefusal(
          Code.SOLD_OUT,
          before == 0
              ? Names.quote(item) + " is not on sale"
              : "only " + before + " more of " + Names.quote(item) + " can be sold");
    }
  }

  private static void requireWithin(double price, double limit) {
    if (price > limit) {
      throw new ShopRefusal(
          Code.PRICE_CHANGED,
          "the price is "
              + Money.text(price)
              + ", which is above the limit of "
              + Money.text(limit));
    }
  }

  private static void requireRepeat(boolean same, String id, String kind) {
    if (!same) {
      throw new ShopRefusal(
          Code.CONFLICT, "the id " + Names.quote(id) + " belongs to another " + kind);
    }
  }

  private static void requireUnits(Order order) {
    if (order.status() == Order.Status.EXPIRED) {
      throw new ShopRefusal(
          Code.EXPIRED, "the hold of order " + Names.quote(order.id()) + " has run out");
    }
    if (order.status() == Order.Status.CANCELLED) {
      throw new ShopRefusal(
          Code.CANCELLED, "order " + Names.quote(order.id()) + " has been cancelled");
    }
  }

  /** The order with this id, as of the last command. */
  public Order find(String id) {
    Order order = ledger.orders().find(id);
    if (order == null) {
      throw new ShopRefusal(
          Code.NOT_FOUND,
          "there is no order "
              + Names.quote(id)
              + (ledger.orders().mayHaveForgotten(id)
                  ? ", or its nights are long over and it can no longer change"
                  : ""));
    }
    return order;
  }

  /** Makes a hold a sale, at the price at which it was placed. */
  public Order confirm(String id, long now) {
    tick(now);
    requireUnits(find(id));
    if (find(id).status() == Order.Status.HELD) {
      record(new ShopEvent.Confirmed(id), now);
    }
    return find(id);
  }

  /** Puts an order's units back on sale, unless they are back already. */
  public Order cancel(String id, long now) {
    tick(now);
    if (find(id).keepsUnits()) {
      requireOpen();
      record(new ShopEvent.Cancelled(id), now);
    }
    return find(id);
  }

  /** Changes the stock, once for each id, and gives the units that each part's item has now. */
  public List<Integer> restock(StockChange change, long now) {
    tick(now);
    StockChange earlier = ledger.adjustments().change(change.id());
    if (earlier != null) {
      requireRepeat(earlier.net().equals(change.net()), change.id(), "stock change");
    } else {
      change.items().forEach(ledger.catalog()::require);
      requireRoom();
      change
          .net()
          .forEach(
              (item, units) -> {
                if (stock(item) + units < 0) {
                  throw new ShopRefusal(
                      Code.NOT_ENOUGH_STOCK,
                      "the stock of "
                          + Names.quote(item)
                          + " is "
                          + stock(item)
                          + ", and cannot go below 0");
                }
              });
      record(new ShopEvent.Restocked(change), now);
    }
    return change.items().stream().map(this::stock).toList();
  }

  /** The units of an item that are neither held nor sold; none if it has been retired. */
  public int stock(String item) {
    return ledger.inventory().retired(item)
        ? 0
        : ledger.inventory().at(ledger.catalog().require(item)).stock();
  }

  /** Pins, closes or frees some items, once for each id. */
  public void override(PriceOverride override, long now) {
    tick(now);
    PriceOverride earlier = ledger.adjustments().override(override.id());
    if (earlier != null) {
      requireRepeat(earlier.repeats(override), override.id(), "override");
    } else {
      requireRoom();
      record(new ShopEvent.Overridden(override), now);
    }
  }

  /**
   * What to plan the rest from. Nothing changes until the plan comes to {@link #replan}.
   *
   * @param given a scenario of the whole season, or null to keep the last
   * @param count null if the shop keeps its own stock
   */
  public PlanRequest planRequest(@Nullable Scenario given, @Nullable StockCount count, long now) {
    tick(now);
    requireOpen();
    BadInput.unless(
        count == null || given != null,
        "stockAsOf needs a scenario, whose supplies are the stock at that time");
    BadInput.unless(
        count == null || count.at() <= now,
        "stockAsOf has yet to come: the shop's clock says " + Times.instant(now));
    RemainingDemand demand = ledger.plan().demand().at(ledger.step());
    if (given != null) {
      requireNoHoldOutside(given);
      demand = demand.replacedBy(withShopRules(given), ledger.plan().hours(), now);
      BadInput.unlessWithin(
          "the shop's steps, gone and to come,", demand.lastStep(), 1, Limits.STEPS);
    }
    Scenario season = demand.season();
    int[] free = ledger.stockUnder(season, count);
    // Held units may come back, and would otherwise call for one new plan after another.
    Map<String, Integer> stock =
        ById.units(
            item -> Math.max(0, free[item] + ledger.inventory().held(season.item(item).id())),
            season);
    return new PlanRequest(
        outlook(),
        demand,
        given != null,
        count,
        stock,
        ledger.opening().presetFor(season),
        ledger.opening().solver());
  }

  /** The objective stays the shop's, and so does the tick unless the scenario has its own. */
  private Scenario withShopRules(Scenario season) {
    SellerRules own = ledger.catalog().rules();
    SellerRules given = season.rules();
    return season.with(
        given.aimingAt(own.objective()).withTick(given.tick() > 0 ? given.tick() : own.tick()));
  }

  private void requireNoHoldOutside(Scenario season) {
    ledger
        .inventory()
        .heldOutside(season)
        .ifPresent(
            item -> {
              Order hold =
                  ledger.orders().all().stream()
                      .filter(
                          order ->
                              order.status() == Order.Status.HELD && order.items().contains(item))
                      .findFirst()
                      .orElseThrow();
              throw new ShopRefusal(
                  Code.HELD,
                  "the scenario lacks "
                      + Names.quote(item)
                      + ", which order "
                      + Names.quote(hold.id())
                      + " holds until "
                      + Times.instant(hold.expiresAt())
                      + "; confirm or cancel it, or plan again then");
            });
  }

  /**
   * Prices by a new plan from now on.
   *
   * @param json gives a plan's terms as the log holds them
   */
  public void replan(NewPlan made, Function<Replan, String> json, long now) {
    tick(now);
    requireOpen();
    PlanRequest request = made.request();
    if (!request.outlook().plan().commitment().equals(ledger.plan().commitment())) {
      throw new ShopRefusal(Code.CONFLICT, "another plan came into force while this one was made");
    }
    RemainingDemand demand = request.demand();
    requireNoHoldOutside(demand.season());
    var terms =
        new Terms(
            ledger.opening().id(),
            ledger.plan().terms().rules(),
            made.built().preset(),
            made.plan());
    var next =
        new Replan(
            terms,
            demand.step(),
            demand.from(),
            request.newSeason() ? demand.season() : null,
            ShopPrices.LATEST,
            request.count(),
            lastPrices(terms.scenario()),
            made.expected(),
            mechanism.handedOn(request.newSeason(), now));
    String text = json.apply(next);
    String termsHash = Hashes.of(text);
    record(
        new ShopEvent.Replanned(next, text, termsHash, secret.opening().commitment(termsHash)),
        now);
    mechanism = new ShopMechanism(ledger, made.built().mechanism());
    clock = new ShopClock(ledger.plan().hours(), ledger.catalog());
    movesAt = Long.MIN_VALUE;
    tick(now);
  }

  /** The prices of the items that a new plan is the first to have no buyer for. */
  private Map<String, Double> lastPrices(Scenario planned) {
    var last = new LinkedHashMap<String, Double>();
    BitSet wanted = ShopPlan.wanted(planned);
    ShopPrices prices = asked();
    for (int item = 0;
        item < ledger.catalog().items().size() && ledger.plan().followsDemand();
        item++) {
      ItemState state = ledger.inventory().at(item);
      int position = planned.find(state.id);
      if (position >= 0 && !wanted.get(position) && state.kept == null) {
        double price = prices.last(item);
        if (price > 0 && price != PriceList.NOT_OFFERED) {
          last.put(state.id, price);
        }
      }
    }
    return last;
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
          Code.FULL,
          "a shop keeps at most " + MOST_RECORDS + " orders, stock changes and overrides");
    }
    if (ledger.recordBytes() >= mostRecordBytes) {
      throw new ShopRefusal(
          Code.FULL,
          "the server's heap has no room for more of this shop's orders and stock changes");
    }
  }

  private void record(ShopEvent event, long now) {
    ledger.apply(event, now);
    postedIsStale = true;
    if (event instanceof ShopEvent.Moved
        || event instanceof ShopEvent.Replanned
        || event instanceof ShopEvent.Closed) {
      // These can move the prices of items that have not changed.
      posted = null;
    }
    listener.record(event, now);
  }
}
