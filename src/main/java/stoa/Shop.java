package stoa;

import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.plan.Planner;
import stoa.internal.engine.preset.BuiltMechanism;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.Preset;
import stoa.internal.files.Presets;
import stoa.internal.market.BadInput;
import stoa.internal.market.ById;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Money;
import stoa.internal.trading.shop.OrderRequest;
import stoa.internal.trading.shop.PlanRequest;
import stoa.internal.trading.shop.ShopEvent;
import stoa.internal.trading.shop.ShopHours;
import stoa.internal.trading.shop.ShopLedger;
import stoa.internal.trading.shop.ShopRefusal;
import stoa.internal.trading.shop.ShopTerms;
import stoa.internal.trading.shop.StockChange;
import stoa.internal.trading.turns.Rules;
import stoa.internal.trading.turns.Terms;

/**
 * A shop in memory: everyone sees the same prices, looking is free, and only time or {@link
 * #advance} moves the step. It keeps no log. Threads may share it, and are served one at a time.
 */
public final class Shop {
  /**
   * An order as it stood when it was returned.
   *
   * @param status {@code held}, {@code sold}, {@code expired} or {@code cancelled}
   * @param price the posted total of its items when it was placed
   */
  public record Order(String id, String status, int step, List<String> items, BigDecimal price) {}

  /** A request that the shop turns down as things stand. It has changed nothing. */
  public static final class Refused extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    private final String code;

    private Refused(ShopRefusal refusal) {
      super(refusal.getMessage());
      code = refusal.code().label();
    }

    /** The code that a server gives, such as {@code price_changed} or {@code sold_out}. */
    public String code() {
      return code;
    }
  }

  /** With no log, there are no terms to commit to. */
  private static final String NO_HASH = "";

  private final stoa.internal.trading.shop.Shop machine;
  private final ShopLedger ledger;
  private final Clock clock;
  private long retryAt = Long.MIN_VALUE;

  Shop(MechanismFactory factory, String preset, ShopHours hours, Clock clock) {
    this.clock = clock;
    ShopHours settled = hours.settle(factory.plan().scenario(), clock.millis());
    Preset asked = ShopTerms.suitable(Presets.parse(preset));
    BuiltMechanism built = factory.build(asked);
    var rules = new Rules(false, Rules.DEFAULT_DEADLINE_MS, 0, false, hours.zone());
    var terms =
        new ShopTerms(new Terms("shop", rules, built.preset(), factory.plan()), settled, asked);
    Secret secret = Secret.create(null);
    var opened = new ShopEvent.Opened(terms, NO_HASH, secret.opening().commitment(NO_HASH));
    ledger = new ShopLedger(opened);
    machine =
        new stoa.internal.trading.shop.Shop(ledger, secret, built.mechanism(), (event, time) -> {});
  }

  /** The step, and the prices of what is on sale. There are none after the close. */
  public synchronized Offer prices() {
    planForSurplus();
    int[] items = IntStream.range(0, ledger.catalog().items().size()).toArray();
    return new Offer(ledger.step(), ById.amounts(machine.prices().over(items), ledger.catalog()));
  }

  /**
   * Sells all of the items at their posted total, unless that is above the limit.
   *
   * @param id your own name for the order; repeating the call gives the order as it now stands
   * @throws Refused with {@code price_changed}, {@code sold_out}, {@code closed} or {@code
   *     conflict}
   */
  public Order order(String id, List<String> items, double limit) {
    return place(new OrderRequest(id, items, limit, null, 0));
  }

  /** Like {@link #order}, but the units go back on sale unless it is confirmed within the time. */
  public Order hold(String id, List<String> items, double limit, Duration time) {
    BadInput.unless(
        time.compareTo(Duration.ofMillis(1)) >= 0
            && time.compareTo(Duration.ofMillis(Rules.LONGEST_MS)) <= 0,
        "a hold lasts from 1 to " + Rules.LONGEST_MS + " ms");
    return place(new OrderRequest(id, items, limit, null, time.toMillis()));
  }

  private synchronized Order place(OrderRequest request) {
    planForSurplus();
    return view(refusing(() -> machine.order(request, clock.millis())));
  }

  /**
   * Makes a hold a sale at its price. It is safe to repeat.
   *
   * @throws Refused with {@code expired}, {@code cancelled} or {@code not_found}
   */
  public synchronized Order confirm(String id) {
    return view(refusing(() -> machine.confirm(id, clock.millis())));
  }

  /** Puts an order's units back on sale, and takes its price off the revenue. Safe to repeat. */
  public synchronized Order cancel(String id) {
    return view(refusing(() -> machine.cancel(id, clock.millis())));
  }

  /**
   * An order as it now stands.
   *
   * @throws Refused with {@code not_found}
   */
  public synchronized Order find(String id) {
    machine.tick(clock.millis());
    return view(refusing(() -> machine.find(id)));
  }

  /**
   * Adds units or, with a negative change, removes them, once for each id. Gives the item's stock.
   *
   * @throws Refused with {@code not_enough_stock}, {@code closed} or {@code conflict}
   */
  public synchronized int changeStock(String id, String item, int change) {
    return refusing(() -> machine.restock(new StockChange(id, item, change), clock.millis()));
  }

  /** Plans the steps that are left from the stock as it is. Other threads wait meanwhile. */
  public void replan() {
    plan(null);
  }

  /** The same with new odds: a scenario of the whole season, with the same item ids. */
  public void replan(Scenario season) {
    plan(season.market());
  }

  private synchronized void plan(stoa.internal.market.@Nullable Scenario season) {
    long now = clock.millis();
    PlanRequest request = refusing(() -> machine.planRequest(season, now));
    var factory = new MechanismFactory(Planner.DEFAULT.plan(request.scenario()));
    machine.replan(
        request, factory.plan(), factory.build(request.mechanism()), next -> NO_HASH, now);
  }

  /** Catches up with the clock, and plans again if some item has more stock than the plan. */
  private void planForSurplus() {
    machine.tick(clock.millis());
    if (ledger.outgrown() && clock.millis() >= retryAt) {
      try {
        plan(null);
      } catch (Inapplicable tooLarge) {
        // As on a server, the old prices stand.
        retryAt = clock.millis() + PlanRequest.RETRY_MS;
      }
    }
  }

  /** Whether some stock is waiting for a new plan, and is priced as if it were not there. */
  public synchronized boolean isOutgrown() {
    return ledger.outgrown();
  }

  /** Moves on to a step, unless it is there or beyond. One past the last closes the shop. */
  public synchronized void advance(int step) {
    machine.advance(step, clock.millis());
  }

  /** Ends every hold. Nothing changes afterwards. */
  public synchronized void close() {
    machine.close(clock.millis());
  }

  /** Whether it has yet to close. */
  public synchronized boolean isOpen() {
    machine.tick(clock.millis());
    return !ledger.closed();
  }

  /** The units of an item that are neither held nor sold. */
  public synchronized int stock(String item) {
    machine.tick(clock.millis());
    return ledger.stock().units(ledger.catalog().require(item));
  }

  /** The sum of the prices of the orders that are sold, in decimal. */
  public synchronized BigDecimal revenue() {
    return ledger.orders().revenue();
  }

  private static Order view(stoa.internal.trading.shop.Order order) {
    return new Order(
        order.id(),
        order.status().name().toLowerCase(Locale.ROOT),
        order.step(),
        order.request().items(),
        new BigDecimal(Money.text(order.price())));
  }

  private static <T> T refusing(Supplier<T> command) {
    try {
      return command.get();
    } catch (ShopRefusal refusal) {
      throw new Refused(refusal);
    }
  }
}
