package stoa.internal.trading.runtime;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;
import stoa.internal.files.Times;
import stoa.internal.market.Amounts;
import stoa.internal.market.ById;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Scenario;
import stoa.internal.trading.log.EventLog;
import stoa.internal.trading.log.Mode;
import stoa.internal.trading.shop.Order;
import stoa.internal.trading.shop.OrderBook;
import stoa.internal.trading.shop.RemainingDemand;
import stoa.internal.trading.shop.Shop;
import stoa.internal.trading.shop.ShopClock;
import stoa.internal.trading.shop.ShopEvent;
import stoa.internal.trading.shop.ShopHours;
import stoa.internal.trading.shop.ShopLedger;
import stoa.internal.trading.turns.ErrorCode;
import stoa.internal.trading.turns.Request;
import stoa.internal.trading.turns.Terms;
import stoa.internal.trading.turns.VisitConnections;

/**
 * A shop, as a runner drives it. It lives by the time of day, which passes while no server runs.
 */
final class ShopMachine extends Machine implements Stepped {
  /** The time of day can jump, which a timer does not notice. */
  private static final long LONGEST_SLEEP_MS = 5000;

  private static final int MOST_QUICK_ITEMS = 2000;

  private final EventLog<ShopEvent, ShopLedger> log;
  private final ShopLedger ledger;
  private final PriceBoard board = new PriceBoard();

  private @Nullable Shop shop;
  private PriceBoard.@Nullable Posted posted;
  private long postedAtEvent;
  private boolean slow;
  private int measuredPlan;
  private boolean discarded;

  ShopMachine(EventLog<ShopEvent, ShopLedger> log, Secret secret) {
    super(Mode.SHOP, log.ledger().id(), secret, log.ledger().commitment());
    this.log = log;
    ledger = log.ledger();
  }

  static ShopMachine of(Machine market) {
    if (market instanceof ShopMachine shop) {
      return shop;
    }
    throw Refusal.wrongMode(market.mode);
  }

  Shop shop() {
    return requireNonNull(shop);
  }

  PriceBoard board() {
    return board;
  }

  @Override
  boolean closed() {
    return ledger.closed();
  }

  @Override
  Terms terms() {
    return ledger.plan().terms();
  }

  @Override
  int plans() {
    return ledger.plans();
  }

  @Override
  void attach(Mechanism mechanism, VisitConnections visits, ServerLimits limits) {
    shop = new Shop(ledger, secret, mechanism, log::record);
  }

  @Override
  long tradeBytes() {
    return ledger.recordBytes();
  }

  @Override
  void limitTrade(long bytes) {
    shop().limitRecords(bytes);
  }

  @Override
  boolean slow() {
    if (measuredPlan != plans()) {
      measuredPlan = plans();
      slow =
          ledger.catalog().items().size() > MOST_QUICK_ITEMS
              || TurnMachine.slowToPrice(terms().plan().edges());
    }
    return slow;
  }

  @Override
  void start(boolean resumed, Moment now) {
    tick(now);
  }

  @Override
  void tick(Moment now) {
    shop().tick(now.epoch());
  }

  @Override
  long deadline(Moment now) {
    return now.steady()
        + Math.min(LONGEST_SLEEP_MS, Math.max(now.epoch(), shop().nextDeadline()) - now.epoch());
  }

  @Override
  void handle(long connection, Request request, Moment now) {
    if (!(request instanceof Request.Disconnect)) {
      log.tell(
          connection,
          ErrorCode.OUT_OF_TURN.because(
              "this market is a shop, and has no turns; see its /prices and /orders"));
    }
  }

  @Override
  public void advance(int step, Moment now) {
    shop().advance(step, now.epoch());
  }

  @Override
  public int stepAt(String time, @Nullable String zone) {
    ShopHours hours = ledger.terms().hours();
    RemainingDemand demand = ledger.plan().demand();
    String local = zone != null ? zone : hours.zone();
    boolean timestamp = time.matches("\\d{4}-.*");
    int step =
        hours.timed() && timestamp
            ? new ShopClock(hours, demand.season()).stepAt(Times.instant(time, local))
            : TurnMachine.stepAt(demand.season(), time, local);
    return Math.max(1, demand.shopStep(step));
  }

  @Override
  void close(Moment now) {
    shop().close(now.epoch());
  }

  /** The prices as memory has them, which the journal may not stand behind yet. */
  PriceBoard.Posted posted() {
    if (posted == null || postedAtEvent != log.events()) {
      postedAtEvent = log.events();
      Scenario catalog = ledger.catalog();
      Amounts amounts = shop().prices().over(IntStream.range(0, catalog.items().size()).toArray());
      Map<String, Double> prices = ById.amounts(amounts, catalog);
      if (posted == null
          || posted.answer().step() != ledger.step()
          || posted.answer().closed() != closed()
          || !posted.answer().prices().equals(prices)) {
        var answer =
            new Answer.Prices(
                postedAtEvent + "@" + ledger.commitment(), closed(), ledger.step(), prices, null);
        posted = new PriceBoard.Posted(answer, catalog, amounts.asPrices());
      }
    }
    return posted;
  }

  @Override
  EventLog.Batch drain() {
    // Priced here, as this may be off the event loop.
    posted();
    return log.drain();
  }

  @Override
  void committed() {
    if (!discarded) {
      board.post(posted(), shop().nextDeadline());
    }
  }

  @Override
  void discarded(Refusal why) {
    discarded = true;
    board.clear(why);
  }

  @Override
  Scenario catalog() {
    return ledger.catalog();
  }

  @Override
  int steps() {
    return ledger.steps();
  }

  @Override
  Answer.Status status(boolean brief) {
    OrderBook orders = ledger.orders();
    var own =
        new Answer.ShopStatus(
            ledger.terms().hours(),
            plans(),
            ledger.plan().commitment(),
            ledger.outgrown(),
            orders.all().size(),
            orders.holds(),
            brief ? null : ById.units(ledger.stock()::units, ledger.catalog()),
            brief ? null : ById.units(orders::heldUnits, ledger.catalog()));
    return new Answer.Status(
        head(),
        new Answer.Run(log.openedAt(), closed() ? log.lastAt() : null, secret.seed()),
        ledger.step(),
        0,
        terms().mechanism().name(),
        terms().scenario().objective(),
        ledger.terms().terms().plan().upperBound(),
        orders.revenue(),
        null,
        orders.sold(),
        log.events(),
        null,
        own);
  }

  @Override
  Answer.Opening opening() {
    return Answer.Opening.of(
        head(), ledger.terms().terms(), null, List.of(), ledger.terms().warnings());
  }

  Answer.Orders orders(long from, int limit, Order.@Nullable Status status) {
    List<Order> all = ledger.orders().all();
    var page = new ArrayList<Order>();
    int at = (int) Math.min(from - 1, all.size());
    for (; at < all.size() && page.size() < limit; at++) {
      if (status == null || all.get(at).status() == status) {
        page.add(all.get(at));
      }
    }
    return new Answer.Orders(page, all.size(), at < all.size() ? at + 1 : null);
  }
}
