package stoa.internal.trading.runtime;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.plan.Plan;
import stoa.internal.files.Times;
import stoa.internal.market.Amounts;
import stoa.internal.market.ById;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Scenario;
import stoa.internal.trading.log.LoggedAuction;
import stoa.internal.trading.log.Mode;
import stoa.internal.trading.log.ShopLog;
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
final class ShopMachine implements Machine {
  /** The time of day can jump, which a timer does not notice. */
  private static final long LONGEST_SLEEP_MS = 5000;

  private static final int MOST_QUICK_ITEMS = 2000;

  private final ShopLog log;
  private final ShopLedger ledger;
  private final Secret secret;
  private final PriceBoard board = new PriceBoard();
  private final List<LoggedAuction.Delivery> deliveries = new ArrayList<>();
  private @Nullable Shop shop;
  private PriceBoard.@Nullable Posted posted;
  private long postedAtEvent;
  private boolean slow;
  private int measuredPlan;
  private boolean discarded;

  ShopMachine(ShopLog log, Secret secret) {
    this.log = log;
    this.secret = secret;
    ledger = log.ledger();
  }

  static Reader reader(Secret secret, UnaryOperator<Plan> share) {
    var log = new ShopLog(share);
    return new Reader() {
      @Override
      public void read(String line) {
        if (log.read(line) instanceof ShopEvent.Opened first) {
          Recovery.checkSecret(secret, first.termsHash(), first.commitment());
        }
      }

      @Override
      public Machine machine() {
        return new ShopMachine(log, secret);
      }
    };
  }

  Shop shop() {
    return requireNonNull(shop);
  }

  PriceBoard board() {
    return board;
  }

  @Override
  public String id() {
    return ledger.id();
  }

  @Override
  public Mode mode() {
    return Mode.SHOP;
  }

  @Override
  public Secret secret() {
    return secret;
  }

  @Override
  public boolean closed() {
    return ledger.closed();
  }

  @Override
  public Terms terms() {
    return ledger.plan().terms();
  }

  @Override
  public int plans() {
    return ledger.plans();
  }

  @Override
  public void attach(Mechanism mechanism, VisitConnections visits, ServerLimits limits) {
    shop = new Shop(ledger, secret, mechanism, log);
  }

  @Override
  public boolean slow() {
    if (measuredPlan != plans()) {
      measuredPlan = plans();
      slow =
          ledger.catalog().items().size() > MOST_QUICK_ITEMS
              || TurnMachine.slowToPrice(terms().plan().edges());
    }
    return slow;
  }

  @Override
  public void start(boolean resumed, long now) {
    tick(now);
  }

  @Override
  public void tick(long now) {
    shop().tick(System.currentTimeMillis());
  }

  @Override
  public long nextDeadline() {
    long time = System.currentTimeMillis();
    return RuntimeContext.now()
        + Math.min(LONGEST_SLEEP_MS, Math.max(time, shop().nextDeadline()) - time);
  }

  @Override
  public void handle(long connection, Request request, long now) {
    if (!(request instanceof Request.Disconnect)) {
      deliveries.add(
          new LoggedAuction.Delivery(
              connection,
              ErrorCode.OUT_OF_TURN.because(
                  "this market is a shop, and has no turns; see its /prices and /orders")));
    }
  }

  @Override
  public void advance(int step, long now) {
    shop().advance(step, System.currentTimeMillis());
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
  public void close(long now) {
    shop().close(System.currentTimeMillis());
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
  public LoggedAuction.Turn drain() {
    // Priced here, as this may be off the event loop.
    posted();
    LoggedAuction.Turn batch = log.drain(List.copyOf(deliveries));
    deliveries.clear();
    return batch;
  }

  @Override
  public void committed() {
    if (!discarded) {
      board.post(posted(), shop().nextDeadline());
    }
  }

  @Override
  public void discarded(Refusal why) {
    discarded = true;
    board.clear(why);
  }

  private Answer.Head head() {
    return new Answer.Head(
        id(),
        ledger.catalog().name(),
        closed(),
        ledger.steps(),
        ledger.commitment(),
        terms().rules(),
        Mode.SHOP);
  }

  @Override
  public Answer.Status status(boolean brief) {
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
        new Answer.Run(ledger.openedAt(), ledger.closedAt(), secret.seed()),
        ledger.step(),
        0,
        terms().mechanism().name(),
        ledger.terms().terms().plan().upperBound(),
        orders.revenue(),
        null,
        orders.sold(),
        log.events(),
        null,
        own);
  }

  @Override
  public Answer.Info info() {
    return new Answer.Info(head(), ledger.catalog().itemIds(), ledger.catalog().hasBundles());
  }

  /** No share is proved for a shop. */
  @Override
  public Answer.Opening opening() {
    Terms first = ledger.terms().terms();
    return new Answer.Opening(
        head(),
        first.plan().upperBound(),
        first.mechanism().name(),
        first.plan().gap(),
        null,
        List.of(),
        ledger.terms().warnings(),
        false);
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
