package stoa.internal.engine.lottery;

import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import stoa.internal.market.Amounts;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Lottery;
import stoa.internal.market.Names;

/**
 * Prices one step so that buyers who please themselves do at least as well as the shadow.
 *
 * <p>The lottery has at most k + 1 lists over the k items that the shadow may sell. No price is
 * below its floor, no type is ever indifferent, no item sells more often than in the shadow, and
 * welfare is the most that allows, less at most a small reserve. It is built by {@link Assignment},
 * {@link SupportingPrices} and {@link OrderMixture}, which give their costs, and {@link
 * CheckedLottery} certifies it.
 */
public final class StepPricer {
  private static final Logger LOG = System.getLogger("stoa");

  /** The most memory for its caches, which is small because a server has many pricers. */
  private static final long BYTES = Math.min(32 << 20, Runtime.getRuntime().maxMemory() / 128);

  private record Offered(int period, IntBuffer items) {}

  private final List<Item> items;
  private final List<DemandPeriod> periods;
  private final Margins margins;
  private final FixedCache<Offered, StepMarket> markets;
  private final FixedCache<TiedPrices.Pattern, TiedPrices> prices;

  /**
   * A pricer that remembers the work that steps have in common. Any thread may use it.
   *
   * @param widest the most items that a step has quotas for
   * @param keys about how many different steps and stocks it may be asked for
   */
  public StepPricer(
      List<Item> items, List<DemandPeriod> periods, Margins margins, int widest, double keys) {
    this.items = items;
    this.periods = periods;
    this.margins = margins;
    long types = 0;
    for (DemandPeriod period : periods) {
      types = Math.max(types, period.types().size());
    }
    long entryBytes =
        500
            + types * (60 + 20L * widest)
            + TiedPrices.REMEMBERED_LISTS * (250 + 12 * types + 32L * widest);
    markets = new FixedCache<>(keys / 8, entryBytes, BYTES / 4);
    prices = new FixedCache<>(keys / 2, entryBytes, BYTES);
  }

  /** The lottery for one step of this period, worked out afresh. */
  public static Lottery price(
      List<Item> items, DemandPeriod period, Margins margins, Amounts quotas) {
    return new StepPricer(items, List.of(period), margins, quotas.size(), 0).price(0, quotas);
  }

  /** The most memory that its caches take now. */
  public long bytes() {
    return prices.bytes();
  }

  /** The lottery for a step of a period, given the chance that the shadow sells each item. */
  public Lottery price(int period, Amounts quotas) {
    List<BuyerType> types = periods.get(period).types();
    if (quotas.size() == 0) {
      return Lottery.NOTHING;
    }
    if (types.size() == 1) {
      return SingleType.price(items, types.get(0), margins, quotas);
    }
    int[] offered = new int[quotas.size()];
    double[] quota = new double[quotas.size()];
    int count = 0;
    for (int at = 0; at < quotas.size(); at++) {
      quota[count] = StepMarket.quotaOnGrid(quotas.amount(at));
      if (quota[count] > 0) {
        offered[count++] = quotas.item(at);
      }
    }
    int[] sellable = Arrays.copyOf(offered, count);
    StepMarket market =
        markets.get(
            new Offered(period, IntBuffer.wrap(sellable)),
            unused -> new StepMarket(items, types, sellable));
    return search(market, Arrays.copyOf(quota, count), periods.get(period).id());
  }

  private TiedPrices tiedPrices(Assignment assignment, boolean widenTies) {
    return prices.get(
        TiedPrices.Pattern.of(assignment, widenTies),
        unused -> new TiedPrices(assignment, widenTies, margins));
  }

  private Lottery search(StepMarket market, double[] quota, String buyer) {
    var best = new CheckedLottery(Lottery.NOTHING, 0, true, false);
    // Values that nearly tie can fail the check; a larger reserve moves the near-ties.
    for (int factor = 1; factor <= 1000; factor *= 10) {
      double reserve = factor * market.reserve(quota);
      Assignment assignment = Assignment.solve(market, quota, reserve);
      if (assignment == null) {
        continue;
      }
      for (boolean widenTies : new boolean[] {true, false}) {
        TiedPrices tied = tiedPrices(assignment, widenTies);
        var orders = new OrderMixture(tied.ties, assignment.sales);
        CheckedLottery checked = CheckedLottery.at(assignment, tied, orders);
        if (checked.safe() && checked.optimal()) {
          return checked.lottery();
        }
        best = checked.safe() && checked.welfare() > best.welfare() ? checked : best;
      }
    }
    String cause = "the values of buyer " + Names.quote(buyer) + " are too close to part by prices";
    LOG.log(Level.WARNING, cause + "; posting a lottery that sells less than the shadow");
    return best.lottery();
  }
}
