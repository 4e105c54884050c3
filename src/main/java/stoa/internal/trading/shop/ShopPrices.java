package stoa.internal.trading.shop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.mechanism.RankedPrices;
import stoa.internal.engine.mechanism.Schedule;
import stoa.internal.market.Lottery;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Objective;
import stoa.internal.market.PriceList;
import stoa.internal.market.Stock;

/**
 * What a shop asks as its ledger stands, worked out on demand. Serving and replay share it. It
 * holds only until the ledger changes.
 *
 * <p>It adds these rules to the mechanism. The operator's override comes first. An item that the
 * plan has no buyer for keeps its last price. A hold moves only its own item's price and those
 * ranked above it, and only upwards. Version 1 had neither of the last two, and listed a large
 * catalog in part.
 */
public final class ShopPrices implements PriceList {
  public static final int FIRST = 1;

  /** Raise it whenever a price changes for the same ledger and mechanism, and keep the old ways. */
  public static final int LATEST = 2;

  /** Beyond this many held units of an item, its price heeds only some of them. */
  private static final int EXACT_HOLDS = 32;

  private final ShopLedger ledger;
  private final ShopPlan plan;
  private final Mechanism mechanism;
  private final ToIntFunction<Lottery> ticket;

  /** By item, the units that the same order has taken already. */
  private final Map<Integer, Integer> taken;

  private @Nullable PriceList drawn;

  /** Creates it; {@code ticket} draws from a lottery of the present step. */
  public ShopPrices(ShopLedger ledger, Mechanism mechanism, ToIntFunction<Lottery> ticket) {
    this(ledger, mechanism, ticket, Map.of());
  }

  private ShopPrices(
      ShopLedger ledger,
      Mechanism mechanism,
      ToIntFunction<Lottery> ticket,
      Map<Integer, Integer> taken) {
    this.ledger = ledger;
    this.mechanism = mechanism;
    this.ticket = ticket;
    this.taken = taken;
    plan = ledger.plan();
  }

  /** Whether the stock of some item for which this holds may move an item's price in a table. */
  boolean follows(int item, IntPredicate test) {
    return test.test(item)
        || (mechanism instanceof RankedPrices ranked && ranked.rank().anyRankedWith(item, test));
  }

  @Override
  public double price(int item) {
    ItemState state = ledger.inventory().at(item);
    if (state.free <= taken(item)
        || ledger.closed()
        || ledger.over()
        || plan.past(item, ledger.step(), ledger.today())) {
      return NOT_OFFERED;
    }
    if (state.override != null) {
      return state.override;
    }
    if (state.kept != null) {
      return state.kept;
    }
    return mechanism instanceof RankedPrices ranked
            && follows(item, each -> ledger.inventory().at(each).held > 0)
        ? ranked.rank().applyTo(this::withHolds).price(item)
        : withHolds(item);
  }

  private double withHolds(int item) {
    int units = units(item);
    int most = Math.min(ledger.inventory().at(item).held, units - 1);
    double price = asked(item, units);
    // The counts that are tried for fewer holds are all tried again, so the price cannot fall.
    for (int held = 1; held <= most && plan.shopPricing() > FIRST; held += 1 + held / EXACT_HOLDS) {
      price = Math.max(price, asked(item, units - held));
    }
    return price;
  }

  /** What the mechanism asks for an item, or would if one unit were left, with no holds. */
  public double last(int item) {
    return asked(item, Math.max(1, units(item)));
  }

  /**
   * The price of each unit, which is {@link #NOT_OFFERED} for one that is not on sale. The first of
   * every item costs what is posted, the second what would be posted once those were sold, and so
   * on.
   *
   * @throws BadInput for an item that the shop never had
   */
  public List<Double> ofUnits(List<String> ids) {
    OrderRequest.checkRepeats(ids);
    var rounds = new ArrayList<>(List.of(this));
    var counts = new HashMap<Integer, Integer>();
    int[] items =
        ids.stream()
            .mapToInt(id -> ledger.inventory().retired(id) ? -1 : ledger.catalog().require(id))
            .toArray();
    int[] round =
        Arrays.stream(items).map(item -> counts.merge(item, 1, Integer::sum) - 1).toArray();
    var prices = new ArrayList<Double>(items.length);
    for (int at = 0; at < items.length; at++) {
      if (round[at] == rounds.size()) {
        var gone = new HashMap<>(counts);
        gone.replaceAll((item, count) -> Math.min(count, rounds.size()));
        rounds.add(new ShopPrices(ledger, mechanism, ticket, gone));
      }
      prices.add(items[at] < 0 ? NOT_OFFERED : rounds.get(round[at]).price(items[at]));
    }
    return prices;
  }

  private int taken(int item) {
    return taken.isEmpty() ? 0 : taken.getOrDefault(item, 0);
  }

  /** The stock that the mechanism is shown. */
  private int units(int item) {
    ItemState state = ledger.inventory().at(item);
    return Math.max(
        0, (plan.shopPricing() == FIRST ? state.stock() : state.unsold()) - taken(item));
  }

  /** The mechanism's price for an item with this many units, the others' being as they are. */
  private double asked(int item, int stock) {
    int step = plan.planStep(ledger.step());
    int units = Math.min(stock, plan.supply(item));
    Schedule schedule = RankedPrices.tableOf(mechanism);
    if (units == 0) {
      return NOT_OFFERED;
    }
    PriceList list =
        schedule != null ? lookUp(schedule, step, item, units) : draw(step, item, units);
    if (plan.shopPricing() == FIRST) {
      return plan.terms().scenario().listing().restrict(step, list).price(item);
    }
    double price = list.price(item);
    return price == 0 && ledger.catalog().objective() == Objective.REVENUE && plan.followsDemand()
        ? NOT_OFFERED
        : price;
  }

  /** An item's units, as far as the plan's tables go. */
  private int shown(int item) {
    return Math.min(units(item), plan.supply(item));
  }

  private PriceList lookUp(Schedule table, int step, int item, int units) {
    PriceList list =
        each -> {
          int left = each == item ? units : shown(each);
          return left > 0 ? table.price(step, each, left) : NOT_OFFERED;
        };
    return mechanism instanceof RankedPrices ranked ? ranked.rank().applyTo(list) : list;
  }

  private PriceList draw(int step, int item, int units) {
    boolean usual = units == shown(item);
    if (usual && drawn != null) {
      return drawn;
    }
    int[] stock = new int[ledger.catalog().items().size()];
    Arrays.setAll(stock, each -> each == item ? units : shown(each));
    Lottery lottery = mechanism.lottery(step, new Stock(stock));
    PriceList list = lottery.list(ticket.applyAsInt(lottery));
    drawn = usual ? list : drawn;
    return list;
  }
}
