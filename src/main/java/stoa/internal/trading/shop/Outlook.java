package stoa.internal.trading.shop;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.mechanism.RankedPrices;
import stoa.internal.engine.simulation.Seeds;
import stoa.internal.market.Bundle;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Lottery;
import stoa.internal.market.MarketRun;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Money;
import stoa.internal.market.PriceList;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;

/**
 * A copy of a shop at one moment, from which sampled runs say what its plan expects. Any thread may
 * use it, and the runs may take a second or two.
 */
public final class Outlook {
  private static final long SEED = 0x9ACE;
  private static final int LEAST_RUNS = 8;
  private static final int MOST_RUNS = 2000;

  /**
   * About the steps to sample in all, for prices that are looked up and for those that are solved.
   */
  private static final double TABLE_STEPS = 1e6;

  private static final double SOLVED_STEPS = 4e4;

  /**
   * How one item is selling.
   *
   * @param price null if it is off sale
   * @param stock its units that are neither held nor sold
   * @param expected what the plans expected to have sold by now
   * @param projected what is sold, and what the plan expects from here
   */
  public record ItemPace(
      String item,
      @Nullable Double price,
      int stock,
      int held,
      Sales sold,
      Sales expected,
      Sales projected) {}

  private final ShopPlan plan;
  private final Mechanism mechanism;

  /** The same as the sales so far have left it. */
  private final Mechanism informed;

  private final int step;
  private final @Nullable LocalDate today;
  private final PostedPrices prices;
  private final List<ItemState> items;

  Outlook(ShopLedger ledger, Mechanism mechanism, Mechanism informed, PostedPrices prices) {
    this.informed = informed;
    this.mechanism = mechanism;
    this.prices = prices;
    plan = ledger.plan();
    step = ledger.step();
    today = ledger.today();
    items =
        IntStream.range(0, ledger.catalog().items().size())
            .mapToObj(item -> new ItemState(ledger.inventory().at(item).save()))
            .toList();
  }

  public ShopPlan plan() {
    return plan;
  }

  /**
   * What the plan expected of the steps that it has served, for the items that it expected any of.
   */
  public Map<String, Sales> expected(Progress progress) {
    var expected = new LinkedHashMap<String, Sales>();
    int gone = plan.planStep(step) - 1;
    List<Sales> sales = sample(1, gone, plan::supply, mechanism, progress);
    for (int item = 0; item < items.size(); item++) {
      if (sales.get(item).units() > 0) {
        expected.put(items.get(item).id, sales.get(item));
      }
    }
    return expected;
  }

  /** Each item's pace, given the money that it has brought. Held units count as unsold. */
  public List<ItemPace> pace(Map<String, Double> takings, Progress progress) {
    Map<String, Sales> expected = expected(progress);
    List<Sales> coming =
        sample(
            plan.planStep(step),
            plan.terms().scenario().steps(),
            item -> items.get(item).unsold(),
            this::asPosted,
            progress);
    var pace = new ArrayList<ItemPace>();
    for (int item = 0; item < items.size(); item++) {
      ItemState state = items.get(item);
      var sold = new Sales(state.sold, takings.getOrDefault(state.id, 0.0));
      pace.add(
          new ItemPace(
              state.id,
              prices.price(item) == PriceList.NOT_OFFERED ? null : prices.price(item),
              state.stock(),
              state.held,
              sold,
              state.expected.plus(expected.getOrDefault(state.id, Sales.NONE)),
              sold.plus(coming.get(item))));
    }
    return pace;
  }

  /** The mechanism's lists with the shop's overrides, kept prices and past nights. */
  private Lottery asPosted(int planStep, Stock stock) {
    int shopStep = plan.demand().step() + planStep - 1;
    return informed
        .lottery(planStep, stock)
        .map(
            list ->
                item -> {
                  ItemState state = items.get(item);
                  Double own = state.override != null ? state.override : state.kept;
                  return stock.units(item) == 0 || plan.past(item, shopStep, today)
                      ? PriceList.NOT_OFFERED
                      : own != null ? own : list.price(item);
                });
  }

  /** The mean sales of each item from one step of the plan to another. */
  private List<Sales> sample(
      int first, int last, IntUnaryOperator stock, Mechanism posting, Progress progress) {
    if (last < first) {
      return Collections.nCopies(items.size(), Sales.NONE);
    }
    Scenario planned =
        new RemainingDemand(plan.wholeSeason(), plan.demand().from(), 1).with(plan.supplies());
    double work = RankedPrices.tableOf(mechanism) != null ? TABLE_STEPS : SOLVED_STEPS;
    int runs = (int) Math.max(LEAST_RUNS, Math.min(MOST_RUNS, work / (last - first + 1)));
    double[] units = new double[items.size()];
    double[] money = new double[units.length];
    for (int run = 0; run < runs; run++) {
      UniformRandomProvider random = Seeds.BUYERS.stream(SEED, run);
      var market = new MarketRun(planned, posting, any -> random);
      for (int item = 0; item < units.length; item++) {
        market.restock(item, Math.min(0, stock.applyAsInt(item) - plan.supply(item)));
      }
      for (int at = first; at <= last; at++) {
        int type = planned.typeAt(at, random.nextDouble());
        if (type != DemandPeriod.NOBODY) {
          progress.reached((double) run / runs, "pace");
          PriceList offer = market.offerAt(at);
          Bundle bought = planned.choose(offer, planned.buyerAt(at).valuesOf(type));
          for (int unit = 0; unit < bought.size(); unit++) {
            units[bought.item(unit)]++;
            money[bought.item(unit)] += offer.price(bought.item(unit));
          }
          market.sell(bought);
        }
      }
    }
    return IntStream.range(0, units.length)
        .mapToObj(
            item ->
                new Sales(Money.round(units[item] / runs, 4), Money.round(money[item] / runs, 4)))
        .toList();
  }
}
