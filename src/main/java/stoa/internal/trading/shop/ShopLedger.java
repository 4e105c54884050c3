package stoa.internal.trading.shop;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;
import stoa.internal.market.BadInput;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.market.Limits;
import stoa.internal.market.Names;
import stoa.internal.market.Scenario;
import stoa.internal.market.Selling;
import stoa.internal.market.Stock;

/**
 * A shop's state, as its events leave it. Serving, recovery and replay all go through {@link
 * #apply}, which refuses an event that breaks a rule before it changes anything.
 */
public final class ShopLedger {
  private static final int RECORD_BYTES = 180;
  private static final int TEXT_BYTES = 44;

  private final ShopTerms terms;
  private final String commitment;
  private final Scenario catalog;
  private final Selling selling;
  private final OrderBook orders;
  private final Map<String, StockChange> changes = new HashMap<>();

  /** By the hash of each plan's terms, the commitment to it. */
  private final List<Map.Entry<String, String>> commitments = new ArrayList<>();

  private boolean closed;
  private ShopPlan plan;
  private long recordBytes;

  public ShopLedger(ShopEvent.Opened opened) {
    terms = opened.terms();
    commitment = opened.commitment();
    catalog = terms.terms().scenario();
    selling = new Selling(catalog);
    orders = new OrderBook(catalog);
    plan = new ShopPlan(catalog, terms.terms(), new RemainingDemand(catalog, 1, 1), commitment);
    commitments.add(Map.entry(opened.termsHash(), commitment));
  }

  /**
   * Takes the next event, which happened at this time in milliseconds since 1970.
   *
   * @throws BadInput if it cannot follow
   */
  public void apply(ShopEvent event, long time) {
    BadInput.unless(!closed(), "nothing can follow the close");
    if (event instanceof ShopEvent.Ordered ordered) {
      place(ordered, time);
    } else if (event instanceof ShopEvent.Moved moved) {
      BadInput.unless(
          moved.step() > step() && moved.step() <= steps() + 1,
          "the shop cannot move to this step");
      selling.moveTo(moved.step());
    } else if (event instanceof ShopEvent.Confirmed confirmed) {
      Order order = held(confirmed.order());
      BadInput.unless(time < order.expiresAt(), "the hold had run out");
      orders.put(order.with(Order.Status.SOLD));
    } else if (event instanceof ShopEvent.Expired expired) {
      release(held(expired.order()), Order.Status.EXPIRED);
    } else if (event instanceof ShopEvent.Cancelled cancelled) {
      cancel(cancelled.order());
    } else if (event instanceof ShopEvent.Restocked restocked) {
      restock(restocked.change());
    } else if (event instanceof ShopEvent.Replanned replanned) {
      replan(replanned);
    } else if (event instanceof ShopEvent.Closed end) {
      close(end);
    } else if (event instanceof ShopEvent.Opened) {
      throw new BadInput("a shop opens only once");
    } else {
      throw BrokenInvariant.unhandled(event);
    }
  }

  private void place(ShopEvent.Ordered ordered, long time) {
    OrderRequest request = ordered.request();
    BadInput.unless(orders.find(request.id()) == null, "the order's id is taken");
    BadInput.unless(ordered.step() == step() && !over(), "the order is not for the present step");
    BadInput.unless(ordered.price() <= request.limit(), "the price is above the order's limit");
    // The event has the total; the audit holds it to the mechanism.
    selling.take(item -> 0, catalog.bundle(request.items()));
    orders.put(
        new Order(
            request,
            time,
            step(),
            ordered.price(),
            request.holdMs() > 0 ? Order.Status.HELD : Order.Status.SOLD));
    recordBytes +=
        bytes(request.id(), request.buyer())
            + request.items().stream().mapToLong(item -> TEXT_BYTES + 2L * item.length()).sum();
  }

  private Order held(String id) {
    Order order = orders.find(id);
    if (order == null || order.status() != Order.Status.HELD) {
      throw new BadInput("the order " + Names.quote(id) + " is not held");
    }
    return order;
  }

  private void cancel(String id) {
    Order order = orders.find(id);
    release(
        order != null && order.status() == Order.Status.SOLD ? order : held(id),
        Order.Status.CANCELLED);
  }

  private void release(Order order, Order.Status status) {
    order.request().items().forEach(item -> selling.restock(catalog.require(item), 1));
    orders.put(order.with(status));
  }

  private void restock(StockChange change) {
    int item = catalog.require(change.item());
    BadInput.unless(!changes.containsKey(change.id()), "the stock change's id is taken");
    // Held and sold units may come back, and the stock must then still be a supply.
    long units = (long) stock().units(item) + orders.heldUnits(item) + orders.soldUnits(item);
    BadInput.unless(
        units + change.change() <= Limits.SUPPLY,
        "change would give the item more than " + Limits.SUPPLY + " units, sold and unsold");
    selling.restock(item, change.change());
    changes.put(change.id(), change);
    recordBytes += bytes(change.id(), change.item());
  }

  private void replan(ShopEvent.Replanned replanned) {
    Replan next = replanned.plan();
    BadInput.unless(
        next.step() >= 1 && next.step() <= step(),
        "the plan does not start at a step that has come");
    Scenario season = next.season() != null ? next.season() : plan.demand().season();
    plan =
        new ShopPlan(
            catalog,
            next.terms(),
            new RemainingDemand(season, next.from(), next.step()),
            replanned.commitment());
    commitments.add(Map.entry(replanned.termsHash(), replanned.commitment()));
  }

  private void close(ShopEvent.Closed end) {
    BadInput.unless(orders.holds() == 0, "some orders are still held");
    BadInput.unless(
        end.revenue().compareTo(orders.revenue()) == 0, "the revenue is not the sum of the sales");
    Secret.Opening opening = end.secret().opening();
    BadInput.unless(
        commitments.stream()
            .allMatch(each -> opening.commitment(each.getKey()).equals(each.getValue())),
        "the secret and the terms are not those committed to");
    closed = true;
  }

  public ShopTerms terms() {
    return terms;
  }

  public String id() {
    return terms.terms().market();
  }

  /** The commitment of the opening. Each later plan has its own. */
  public String commitment() {
    return commitment;
  }

  /** The scenario of the opening, which numbers the items for good. */
  public Scenario catalog() {
    return catalog;
  }

  public ShopPlan plan() {
    return plan;
  }

  /** Each plan's commitment, in order. */
  public List<String> planCommitments() {
    return commitments.stream().map(Map.Entry::getValue).toList();
  }

  /** How many plans it has had. */
  public int plans() {
    return commitments.size();
  }

  public int step() {
    return selling.step();
  }

  /** The last step, which a new scenario may change. */
  public int steps() {
    return plan.demand().lastStep();
  }

  public boolean over() {
    return step() > steps();
  }

  /** What is neither held nor sold. */
  public Stock stock() {
    return selling.stock();
  }

  public OrderBook orders() {
    return orders;
  }

  @Nullable StockChange change(String id) {
    return changes.get(id);
  }

  private static long bytes(String id, @Nullable String other) {
    return RECORD_BYTES
        + TEXT_BYTES
        + 2L * id.length()
        + (other == null ? 0 : TEXT_BYTES + 2L * other.length());
  }

  /** About the memory that its orders and stock changes take. */
  public long recordBytes() {
    return recordBytes;
  }

  /** How many orders and stock changes it keeps. */
  int records() {
    return orders.all().size() + changes.size();
  }

  /** Whether only a new plan can put all of the stock to use. */
  public boolean outgrown() {
    return !closed() && plan.outgrownBy(stock());
  }

  public boolean closed() {
    return closed;
  }
}
