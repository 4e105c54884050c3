package stoa;

import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.plan.Planner;
import stoa.internal.engine.plan.Solver;
import stoa.internal.engine.preset.BuiltMechanism;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.Preset;
import stoa.internal.files.Presets;
import stoa.internal.market.BadInput;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Money;
import stoa.internal.market.PriceList;
import stoa.internal.market.Progress;
import stoa.internal.trading.shop.OrderChange;
import stoa.internal.trading.shop.OrderRequest;
import stoa.internal.trading.shop.Outlook;
import stoa.internal.trading.shop.PlanRequest;
import stoa.internal.trading.shop.PriceOverride;
import stoa.internal.trading.shop.ShopEvent;
import stoa.internal.trading.shop.ShopHours;
import stoa.internal.trading.shop.ShopLedger;
import stoa.internal.trading.shop.ShopRefusal;
import stoa.internal.trading.shop.ShopTerms;
import stoa.internal.trading.shop.StockChange;
import stoa.internal.trading.shop.StockCount;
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
   * @param price the total of its units, each at its price when it was added
   */
  public record Order(String id, String status, int step, List<String> items, BigDecimal price) {}

  /** Units, and the money for them. */
  public record Sales(double units, double money) {}

  /**
   * Whether sales are ahead or behind.
   *
   * @param expected what the plans expected to have sold by now
   * @param projected what is sold, and what the plan expects from here
   * @param items the same for each item of the catalog; empty for an item's own
   */
  public record Pace(Sales sold, Sales expected, Sales projected, Map<String, Pace> items) {}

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
        new ShopTerms(
            new Terms("shop", rules, built.preset(), factory.plan()), settled, asked, Solver.AUTO);
    Secret secret = Secret.create(null);
    var opened = new ShopEvent.Opened(terms, NO_HASH, secret.opening().commitment(NO_HASH));
    ledger = new ShopLedger(opened);
    machine =
        new stoa.internal.trading.shop.Shop(ledger, secret, built.mechanism(), (event, time) -> {});
  }

  /** The step, and the prices of what is on sale. There are none after the close. */
  public synchronized Offer prices() {
    planForSurplus();
    return new Offer(ledger.step(), machine.prices().byId());
  }

  /** What an order of these units would cost now; empty unless all are on sale. */
  public synchronized OptionalDouble total(List<String> items) {
    planForSurplus();
    double total = machine.total(items);
    return total == PriceList.NOT_OFFERED ? OptionalDouble.empty() : OptionalDouble.of(total);
  }

  /** What its owner may not have meant, such as prices of 0 in a shop that aims at welfare. */
  public List<String> warnings() {
    return ledger.opening().warnings();
  }

  /**
   * Sells all of the items at their posted total, unless that is above the limit. An item may be
   * repeated, and each unit costs what it would if bought next.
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

  /**
   * Gives an order other units, all or nothing. Those that stay keep their price.
   *
   * @param changeId your own name for the change, by which it is safe to repeat
   * @param limit the most that the whole order may then cost
   * @throws Refused as {@link #order} and {@link #confirm} do
   */
  public synchronized Order change(String id, String changeId, List<String> items, double limit) {
    planForSurplus();
    return view(
        refusing(
            () -> machine.change(id, new OrderChange(changeId, items, limit), clock.millis())));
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
    return refusing(() -> machine.restock(new StockChange(id, item, change), clock.millis()))
        .get(0);
  }

  /** The same for several items, all or none. */
  public synchronized void changeStock(String id, Map<String, Integer> changes) {
    List<StockChange.Part> parts =
        changes.entrySet().stream()
            .map(each -> new StockChange.Part(each.getKey(), each.getValue()))
            .toList();
    refusing(() -> machine.restock(new StockChange(id, parts), clock.millis()));
  }

  /**
   * Posts one price for these items, through every new plan, until {@link #release}. Once for each
   * id.
   */
  public void pin(String id, List<String> items, double price) {
    override(new PriceOverride(id, items, price, false));
  }

  /** Takes these items off sale until {@link #release}. Once for each id. */
  public void closeItems(String id, List<String> items) {
    override(new PriceOverride(id, items, null, true));
  }

  /** Gives these items back to the mechanism. Once for each id. */
  public void release(String id, List<String> items) {
    override(new PriceOverride(id, items, null, false));
  }

  private synchronized void override(PriceOverride override) {
    refusing(
        () -> {
          machine.override(override, clock.millis());
          return override;
        });
  }

  /** Works the pace out by sampled runs of the plan, which may take a second or two. */
  public synchronized Pace pace() {
    planForSurplus();
    List<Outlook.ItemPace> all = machine.outlook().pace(ledger.orders().takings(), Progress.NONE);
    var items = new LinkedHashMap<String, Pace>();
    all.forEach(item -> items.put(item.item(), pace(List.of(item), Map.of())));
    return pace(all, Collections.unmodifiableMap(items));
  }

  private static Pace pace(List<Outlook.ItemPace> some, Map<String, Pace> items) {
    return new Pace(
        sum(some, Outlook.ItemPace::sold),
        sum(some, Outlook.ItemPace::expected),
        sum(some, Outlook.ItemPace::projected),
        items);
  }

  private static Sales sum(
      List<Outlook.ItemPace> some,
      Function<Outlook.ItemPace, stoa.internal.trading.shop.Sales> figure) {
    var sum = stoa.internal.trading.shop.Sales.sum(some.stream().map(figure));
    return new Sales(sum.units(), sum.money());
  }

  /** Plans the steps that are left from the stock as it is. Other threads wait meanwhile. */
  public void replan() {
    plan(null, null);
  }

  /**
   * The same with a new scenario of the whole season. Its new items start with their supply, and
   * those that it lacks go off sale.
   *
   * @throws Refused with {@code held} if it lacks an item that is held
   */
  public void replan(Scenario season) {
    plan(season.market(), null);
  }

  /** The same, and every item's stock becomes its supply, less what has been sold or held since. */
  public void replan(Scenario season, Instant stockAsOf) {
    plan(season.market(), new StockCount(stockAsOf.toEpochMilli(), Map.of()));
  }

  private synchronized void plan(
      stoa.internal.market.@Nullable Scenario season, @Nullable StockCount count) {
    long now = clock.millis();
    PlanRequest request = refusing(() -> machine.planRequest(season, count, now));
    var factory = new MechanismFactory(Planner.DEFAULT.plan(request.scenario()));
    var made =
        new stoa.internal.trading.shop.Shop.NewPlan(
            request,
            factory.plan(),
            factory.build(request.mechanism()),
            request.outlook().expected(Progress.NONE));
    machine.replan(made, next -> NO_HASH, now);
  }

  /** Catches up with the clock, and plans again if some item has more stock than the plan. */
  private void planForSurplus() {
    machine.tick(clock.millis());
    if (ledger.outgrown() && clock.millis() >= retryAt) {
      try {
        plan(null, null);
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
    return machine.stock(item);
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
        order.items(),
        new BigDecimal(Money.text(order.price())));
  }

  private static <T> T refusing(Supplier<T> command) {
    try {
      return command.get();
    } catch (ShopRefusal refusal) {
      throw new Refused(refusal);
    }
  }

  /** What the mechanism has learned from the sales so far; empty unless it is {@code adaptive}. */
  public synchronized Optional<Belief> belief() {
    machine.tick(clock.millis());
    return Belief.of(machine.belief());
  }
}
