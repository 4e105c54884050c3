package stoa.internal.trading.runtime;

import static java.util.Objects.requireNonNull;

import io.vertx.core.Future;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.mechanism.RankedPrices;
import stoa.internal.files.Times;
import stoa.internal.market.ById;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Scenario;
import stoa.internal.trading.log.EventLog;
import stoa.internal.trading.log.ShopCheckpoint;
import stoa.internal.trading.shop.OrderBook;
import stoa.internal.trading.shop.PostedPrices;
import stoa.internal.trading.shop.RemainingDemand;
import stoa.internal.trading.shop.Shop;
import stoa.internal.trading.shop.ShopClock;
import stoa.internal.trading.shop.ShopEvent;
import stoa.internal.trading.shop.ShopLedger;
import stoa.internal.trading.shop.ShopOpening;
import stoa.internal.trading.shop.ShopPlan;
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

  /** The same for a mechanism whose prices are only looked up. */
  private static final int MOST_QUICK_LOOKUPS = 20_000;

  private final EventLog<ShopEvent, ShopLedger> log;
  private final ShopLedger ledger;
  private final PriceBoard board = new PriceBoard();

  private @Nullable Shop shop;
  private @Nullable ShopCheckpoint restored;
  private int restoredPlan;
  private PriceBoard.@Nullable Posted posted;
  private long lastTime;
  private boolean slow;
  private int measuredPlan;
  private boolean discarded;

  // What the work beside its batches keeps for as long as it is in memory. Only the event loop uses
  // it.
  int checkpointedPlan;
  boolean checkpointing;
  ShopLookups.@Nullable KnownPace pace;

  ShopMachine(EventLog<ShopEvent, ShopLedger> log, Secret secret) {
    super(log, log.ledger().opening().id(), secret, log.ledger().opening().commitment());
    this.log = log;
    ledger = log.ledger();
  }

  ShopMachine(ShopCheckpoint checkpoint, Secret secret) {
    this(checkpoint.log(), secret);
    restored = checkpoint;
    restoredPlan = ledger.plans();
    checkpointedPlan = restoredPlan;
  }

  /** Acts on a runner's shop in a batch off the event loop. */
  static <T> Future<T> run(MarketRunner runner, BiFunction<ShopMachine, Moment, T> action) {
    return runner.run(
        new OperatorCommand<>((market, now) -> action.apply(of(market), now), true, false));
  }

  EventLog<ShopEvent, ShopLedger> log() {
    return log;
  }

  /** The checkpoint that it came back from, while that has the plan in force. */
  private @Nullable ShopCheckpoint restored() {
    restored = restoredPlan == plans() ? restored : null;
    return restored;
  }

  @Override
  @Nullable Mechanism storedMechanism() {
    ShopCheckpoint checkpoint = restored();
    return checkpoint == null ? null : checkpoint.mechanism();
  }

  private long storedBytes() {
    ShopCheckpoint checkpoint = restored();
    return checkpoint == null ? 0 : checkpoint.bytes();
  }

  @Override
  String name() {
    return ledger.opening().name();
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
  BigDecimal revenue() {
    return ledger.orders().revenue();
  }

  @Override
  long tradeBytes() {
    return ledger.recordBytes() + storedBytes();
  }

  @Override
  void limitTrade(long bytes) {
    shop().limitRecords(bytes - storedBytes());
  }

  @Override
  boolean slow() {
    if (measuredPlan != plans()) {
      measuredPlan = plans();
      int items = ledger.catalog().items().size();
      slow =
          RankedPrices.tableOf(shop().mechanism()) != null
              ? items > MOST_QUICK_LOOKUPS
              : items > MOST_QUICK_ITEMS || TurnMachine.slowToPrice(terms().plan().edges());
    }
    return slow;
  }

  @Override
  void start(boolean resumed, Moment now) {
    tick(now);
  }

  @Override
  void tick(Moment now) {
    lastTime = now.epoch();
    shop().tick(lastTime);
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
  public void advance(String time, @Nullable String zone, Moment now) {
    shop().advance(stepAt(time, zone), dateAt(time, zone), now.epoch());
  }

  @Override
  public int stepAt(String time, @Nullable String zone) {
    RemainingDemand demand = ledger.plan().demand();
    Long instant = instant(time, zone);
    int step =
        instant != null
            ? new ShopClock(ledger.plan().hours(), demand.season()).stepAt(instant)
            : TurnMachine.stepAt(demand.season(), time, zoneOr(zone));
    return Math.max(1, demand.shopStep(step));
  }

  /** The date of an operator's time, if nights end by it. */
  private @Nullable LocalDate dateAt(String time, @Nullable String zone) {
    Long instant = instant(time, zone);
    return instant != null
        ? new ShopClock(ledger.plan().hours(), catalog()).dateAt(instant)
        : catalog().clock() == null ? ledger.plan().dateAt(Times.parse(time, null)) : null;
  }

  /** Null for a time of the scenario's own. */
  private @Nullable Long instant(String time, @Nullable String zone) {
    return ledger.plan().hours().timed() && time.matches("\\d{4}-.*")
        ? Times.instant(time, zoneOr(zone))
        : null;
  }

  @Nullable String zoneOr(@Nullable String given) {
    return given != null ? given : ledger.opening().hours().zone();
  }

  @Override
  void close(Moment now) {
    shop().close(now.epoch());
  }

  /** The prices as memory has them, which the journal may not stand behind yet. */
  PriceBoard.Posted posted() {
    PostedPrices prices = shop().prices();
    if (posted == null
        || posted.answer().step() != ledger.step()
        || posted.answer().closed() != closed()
        || !(prices.equals(posted.list()) || prices.sameAs(posted.list()))) {
      String version = log.events() + "@" + ledger.opening().commitment();
      posted =
          new PriceBoard.Posted(
              new Answer.Prices(version, closed(), ledger.step(), prices.byId(), null), prices);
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
            ledger.plan().hours(),
            plans(),
            ledger.plan().commitment(),
            ledger.outgrown(),
            orders.placed(),
            orders.holds(),
            brief || closed() ? null : stepTimes(),
            brief ? null : ledger.stock(),
            brief ? null : ById.units(item -> ledger.inventory().at(item).held(), catalog()),
            brief ? Map.of() : ledger.oversold());
    return new Answer.Status(
        head(),
        new Answer.Run(log.openedAt(), closed() ? log.lastAt() : null, secret.seed()),
        ledger.step(),
        0,
        terms().mechanism().name(),
        terms().scenario().objective(),
        ledger.opening().upperBound(),
        orders.revenue(),
        null,
        orders.sold(),
        log.events(),
        null,
        own,
        lastBelief(shop().belief()));
  }

  private Answer.StepTimes stepTimes() {
    ShopPlan plan = ledger.plan();
    long endsAt = shop().stepEndsAt(lastTime);
    return new Answer.StepTimes(
        plan.demand().at(ledger.step()).time(),
        plan.demand().season().clock(),
        endsAt == ShopClock.NEVER ? null : endsAt,
        Objects.toString(plan.onSaleFrom(ledger.step(), ledger.today()), null),
        ledger.step() == steps()
            ? null
            : Objects.toString(plan.onSaleFrom(ledger.step() + 1, ledger.today()), null));
  }

  @Override
  Answer.Opening opening() {
    ShopOpening first = ledger.opening();
    return new Answer.Opening(
        head(),
        first.upperBound(),
        first.mechanism(),
        first.gap(),
        null,
        List.of(),
        first.warnings(),
        null,
        false);
  }
}
