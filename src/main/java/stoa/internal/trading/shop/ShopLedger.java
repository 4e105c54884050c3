package stoa.internal.trading.shop;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;
import stoa.internal.market.AllowedPrices;
import stoa.internal.market.BadInput;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.market.ById;
import stoa.internal.market.Limits;
import stoa.internal.market.Money;
import stoa.internal.market.Names;
import stoa.internal.market.Night;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;

/**
 * A shop's state, as its events leave it. Serving, recovery and replay all go through {@link
 * #apply}, which refuses an event that breaks a rule before it changes anything.
 */
public final class ShopLedger {
  /** How long after a retired night its orders can still be changed or cancelled. */
  private static final int DAYS_REMEMBERED = 7;

  private static final long DAY_MS = 86_400_000;

  /** The commitment to one plan. */
  public record Commitment(String termsHash, String commitment) {}

  /** All of an open shop but its plan's scenarios, for a checkpoint. */
  public record Saved(
      ShopOpening opening,
      List<Commitment> commitments,
      int step,
      @Nullable String today,
      List<ItemState.Saved> items,
      OrderBook.Saved orders,
      Adjustments.Saved adjustments) {}

  private final ShopOpening opening;
  private final List<Commitment> commitments = new ArrayList<>();
  private final Inventory inventory;
  private final OrderBook orders;
  private final Adjustments adjustments;
  private ShopPlan plan;
  private SalesTrail trail;
  private int step = 1;
  private @Nullable LocalDate today;
  private boolean closed;

  public ShopLedger(ShopEvent.Opened opened) {
    ShopTerms terms = opened.terms();
    Scenario season = terms.terms().scenario();
    opening = ShopOpening.of(opened);
    commitments.add(new Commitment(opened.termsHash(), opened.commitment()));
    plan =
        new ShopPlan(
            terms.terms(),
            new RemainingDemand(season, 1, 1),
            () -> season,
            terms.hours(),
            terms.shopPricing(),
            opened.commitment());
    inventory = new Inventory(season);
    orders = new OrderBook();
    adjustments = new Adjustments();
    trail = new SalesTrail(this, Learned.NOTHING);
  }

  /** Comes back from a checkpoint, whose plan names its season. */
  public ShopLedger(Saved saved, Replan last, Supplier<Scenario> wholeSeason) {
    opening = saved.opening();
    commitments.addAll(saved.commitments());
    var demand = new RemainingDemand(requireNonNull(last.season()), last.from(), last.step());
    plan =
        new ShopPlan(
            last.terms(),
            demand,
            wholeSeason,
            opening.hours(),
            last.shopPricing(),
            commitments.get(plans() - 1).commitment());
    step = saved.step();
    today = saved.today() == null ? null : LocalDate.parse(saved.today());
    inventory = new Inventory(demand.season(), saved.items());
    orders = new OrderBook(saved.orders());
    adjustments = new Adjustments(saved.adjustments());
    trail = new SalesTrail(this, Learned.NOTHING);
  }

  /** A copy, which another thread may go through. */
  public Saved save() {
    return new Saved(
        opening,
        List.copyOf(commitments),
        step,
        today == null ? null : today.toString(),
        inventory.save(),
        orders.save(),
        adjustments.save());
  }

  /**
   * Takes the next event, which happened at this time in milliseconds since 1970.
   *
   * @throws BadInput if it cannot follow
   */
  public void apply(ShopEvent event, long time) {
    BadInput.unless(!closed, "nothing can follow the close");
    if (event instanceof ShopEvent.Ordered ordered) {
      place(ordered, time);
    } else if (event instanceof ShopEvent.Moved moved) {
      move(moved);
    } else if (event instanceof ShopEvent.OfOrder about) {
      update(about, time);
    } else if (event instanceof ShopEvent.Restocked restocked) {
      restock(restocked.change(), time);
    } else if (event instanceof ShopEvent.Overridden overridden) {
      override(overridden.override());
    } else if (event instanceof ShopEvent.Replanned replanned) {
      replan(replanned, time);
    } else if (event instanceof ShopEvent.Closed end) {
      close(end);
    } else if (event instanceof ShopEvent.Opened) {
      throw new BadInput("a shop opens only once");
    } else {
      throw BrokenInvariant.unhandled(event);
    }
  }

  private void move(ShopEvent.Moved moved) {
    boolean newDay = hasYetToReach(moved.today());
    BadInput.unless(
        moved.step() >= (newDay ? step : step + 1) && moved.step() <= steps() + 1,
        "the shop cannot move to this step");
    step = moved.step();
    if (newDay) {
      today = moved.today();
      trail.addItems(List.of());
    }
  }

  boolean hasYetToReach(@Nullable LocalDate date) {
    return date != null && (today == null || today.isBefore(date));
  }

  private void place(ShopEvent.Ordered ordered, long time) {
    OrderRequest request = ordered.request();
    BadInput.unless(orders.find(request.id()) == null, "the order's id is taken");
    BadInput.unless(ordered.step() == step && !over(), "the order is not for the present step");
    BadInput.unless(ordered.price() <= request.limit(), "the price is above the order's limit");
    BadInput.unless(
        ordered.prices().isEmpty() || Money.sum(ordered.prices()) == ordered.price(),
        "the price is not the sum of the units' prices");
    requireStock(request.items());
    Order order = Order.placed(orders.placed() + 1, ordered, time);
    inventory.count(order, 1);
    orders.put(order);
    trail.addOrder(null, order);
  }

  private void requireStock(List<String> items) {
    var taken = new HashMap<String, Integer>();
    for (String item : items) {
      BadInput.unless(
          taken.merge(item, 1, Integer::sum) <= inventory.at(catalog().require(item)).free,
          "more units went than were left");
    }
  }

  private void update(ShopEvent.OfOrder event, long time) {
    Order order = orders.find(event.order());
    boolean needsHold = event instanceof ShopEvent.Confirmed || event instanceof ShopEvent.Expired;
    if (order == null || !(needsHold ? order.status() == Order.Status.HELD : order.keepsUnits())) {
      throw new BadInput("the order " + Names.quote(event.order()) + " is not held");
    }
    BadInput.unless(
        !(event instanceof ShopEvent.Confirmed) || time < order.expiresAt(),
        "the hold had run out");
    Order next = order.after(event, time);
    if (event instanceof ShopEvent.Changed changed) {
      BadInput.unless(!over(), "the shop's last step is over");
      BadInput.unless(order.change(changed.change().id()) == null, "the change's id is taken");
      BadInput.unless(
          next.price() <= changed.change().limit(), "the price is above the change's limit");
      requireStock(order.lacking(changed.change().items()));
    }
    inventory.count(order, -1);
    inventory.count(next, 1);
    orders.put(next);
    trail.addOrder(order, next);
  }

  private void restock(StockChange change, long time) {
    BadInput.unless(adjustments.change(change.id()) == null, "the stock change's id is taken");
    Map<String, Long> net = change.net();
    net.forEach(
        (id, units) -> {
          ItemState item = inventory.at(catalog().require(id));
          BadInput.unless(item.stock() + units >= 0, "more units went than were left");
          // Held and sold units may come back, and the stock must then still be a supply.
          BadInput.unless(
              units + item.free + item.held + item.sold <= Limits.SUPPLY || units <= 0,
              "change would give the item more than " + Limits.SUPPLY + " units, sold and unsold");
        });
    net.forEach(
        (id, units) -> {
          inventory.get(id).free += units.intValue();
          inventory.get(id).version++;
        });
    adjustments.add(change, time);
    trail.addItems(net.keySet());
  }

  private void override(PriceOverride override) {
    BadInput.unless(adjustments.override(override.id()) == null, "the override's id is taken");
    override.items().forEach(id -> override.checkPrice(catalog(), catalog().require(id)));
    for (String id : override.items()) {
      inventory.get(id).override = override.posted();
      inventory.get(id).version++;
    }
    adjustments.add(override);
    trail.addItems(override.items());
  }

  private void replan(ShopEvent.Replanned replanned, long time) {
    Replan next = replanned.plan();
    BadInput.unless(
        next.step() >= 1 && next.step() <= step, "the plan does not start at a step that has come");
    Scenario season = next.season() != null ? next.season() : plan.wholeSeason();
    var later =
        new ShopPlan(
            next.terms(),
            new RemainingDemand(season, next.from(), next.step()),
            () -> season,
            opening.hours(),
            next.shopPricing(),
            replanned.commitment());
    BadInput.unless(
        inventory.heldOutside(season).isEmpty(), "the plan retires an item that is held");
    BadInput.unless(
        next.count() == null || (next.season() != null && next.count().at() <= time),
        "stockAsOf needs a scenario, and a time that has come");
    next.expected().keySet().forEach(catalog()::require);
    next.kept().keySet().forEach(season::require);
    int[] stock = stockUnder(season, next.count());

    next.expected()
        .forEach((id, more) -> inventory.get(id).expected = inventory.get(id).expected.plus(more));
    inventory.list(season, stock);
    commitments.add(new Commitment(replanned.termsHash(), replanned.commitment()));
    LocalDate pastUntil = plan.pastUntil(step, today);
    plan = later;
    if (next.shopPricing() > ShopPrices.FIRST) {
      // A night that was over stays so, however the new steps fall.
      today = hasYetToReach(pastUntil) ? pastUntil : today;
      keepPrices(next.kept());
      forgetOldNights(time);
    }
    trail = new SalesTrail(this, next.learned());
  }

  /** The free units of each of a season's items, were a plan for it to come into force now. */
  int[] stockUnder(Scenario season, @Nullable StockCount count) {
    if (count == null) {
      return inventory.stockUnder(season, null);
    }
    Map<String, Integer> gone = adjustments.removedSince(count.at());
    count
        .oversold()
        .forEach(
            (id, units) -> {
              BadInput.unless(
                  season.item(season.require(id)).supply() == 0,
                  "oversold: " + Names.quote(id) + " has a supply, so it cannot be oversold");
              gone.merge(id, units, Integer::sum);
            });
    for (Order order : orders.all()) {
      for (Order.Unit unit : order.units()) {
        // Whoever counted the stock knew nothing of a hold, however old.
        if (order.status() == Order.Status.HELD
            || (order.status() == Order.Status.SOLD && unit.at() >= count.at())) {
          gone.merge(unit.item(), 1, Integer::sum);
        }
      }
    }
    return inventory.stockUnder(season, gone);
  }

  private void keepPrices(Map<String, Double> more) {
    BitSet wanted = ShopPlan.wanted(plan.terms().scenario());
    for (int item = 0; item < catalog().items().size(); item++) {
      ItemState state = inventory.at(item);
      Double last = state.kept != null ? state.kept : more.get(state.id);
      if (last == null || wanted.get(item) || !plan.followsDemand()) {
        state.kept = null;
      } else {
        // The new season may have other price rules.
        AllowedPrices allowed = catalog().allowed(item);
        double above = allowed.atLeast(last);
        double price = above != PriceList.NOT_OFFERED ? above : allowed.atMost(last);
        state.kept = price > 0 ? price : null;
      }
    }
  }

  private void forgetOldNights(long time) {
    LocalDate first = Night.first(catalog());
    if (first == null) {
      return;
    }
    // By the calendar, a retired night may be still to come.
    long day =
        opening.hours().zone() == null
            ? first.toEpochDay()
            : Math.min(first.toEpochDay(), time / DAY_MS);
    LocalDate horizon = LocalDate.ofEpochDay(day - DAYS_REMEMBERED);
    Set<String> old = inventory.retiredBefore(horizon);
    if (!old.isEmpty()) {
      orders.forget(old);
      orders.all().forEach(order -> order.items().forEach(old::remove));
      inventory.forget(old);
      adjustments.forget(id -> !inventory.remembers(id));
    }
  }

  private void close(ShopEvent.Closed end) {
    BadInput.unless(orders.holds() == 0, "some orders are still held");
    BadInput.unless(
        end.revenue().compareTo(orders.revenue()) == 0, "the revenue is not the sum of the sales");
    BadInput.unless(
        isCommittedTo(end.secret()), "the secret and the terms are not those committed to");
    closed = true;
  }

  /** Whether every plan's commitment is to this secret. */
  public boolean isCommittedTo(Secret secret) {
    Secret.Opening shown = secret.opening();
    return commitments.stream()
        .allMatch(each -> shown.commitment(each.termsHash()).equals(each.commitment()));
  }

  public ShopOpening opening() {
    return opening;
  }

  /** The season in force, which numbers the items until the next plan. It may lack its buyers. */
  public Scenario catalog() {
    return plan.demand().season();
  }

  public ShopPlan plan() {
    return plan;
  }

  /** Each plan's commitment, in order. */
  public List<String> planCommitments() {
    return commitments.stream().map(Commitment::commitment).toList();
  }

  /** How many plans it has had. */
  public int plans() {
    return commitments.size();
  }

  public int step() {
    return step;
  }

  /** The latest date that it knows to have come, once that has ended some night. */
  public @Nullable LocalDate today() {
    return today;
  }

  /** The last step, which a new scenario may change. */
  public int steps() {
    return plan.demand().lastStep();
  }

  public boolean over() {
    return step > steps();
  }

  SalesTrail trail() {
    return trail;
  }

  public Inventory inventory() {
    return inventory;
  }

  /** By item id, what is neither held nor sold. */
  public Map<String, Integer> stock() {
    return ById.units(item -> inventory.at(item).stock(), catalog());
  }

  /** By item id, the units that must come back before any is on sale again. */
  public Map<String, Integer> oversold() {
    var oversold = new LinkedHashMap<String, Integer>();
    for (int item = 0; item < catalog().items().size(); item++) {
      ItemState state = inventory.at(item);
      if (state.free < 0) {
        oversold.put(state.id, -state.free);
      }
    }
    return oversold;
  }

  public OrderBook orders() {
    return orders;
  }

  public Adjustments adjustments() {
    return adjustments;
  }

  /** About the memory that its orders, stock changes and overrides take. */
  public long recordBytes() {
    return orders.bytes() + adjustments.bytes() + trail.bytes();
  }

  /** How many of those it keeps. */
  public int records() {
    return orders.all().size() + adjustments.size();
  }

  /** Whether only a new plan can put all of the stock to use. */
  public boolean outgrown() {
    for (int item = 0; item < catalog().items().size() && !closed; item++) {
      if (inventory.at(item).free > plan.supply(item) && !plan.past(item, step, today)) {
        return true;
      }
    }
    return false;
  }

  public boolean closed() {
    return closed;
  }
}
