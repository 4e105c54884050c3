package stoa.internal.engine.mechanism;

import java.util.function.IntToDoubleFunction;
import stoa.internal.engine.choice.PriceGrid;
import stoa.internal.engine.plan.Edges;
import stoa.internal.market.Amounts;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Logarithm;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;

/** For welfare at any price: an item costs what the rest of the market loses with one unit less. */
final class PricesAtWorth implements OptimalStep {
  private static final int DIGITS = 9;

  private final Scenario scenario;
  private final StockSpace space;
  private final PriceRounding everyday;
  private final PriceRounding fine;

  /** By period, the items that some type values. */
  private final int[][] wanted;

  PricesAtWorth(Edges edges, StockSpace space, Logarithm logarithm) {
    scenario = edges.scenario();
    this.space = space;
    everyday = new PriceRounding(edges, PriceGrid.EVERYDAY_DIGITS, logarithm);
    fine = new PriceRounding(edges, DIGITS, logarithm);
    wanted = scenario.buyers().stream().map(DemandPeriod::wanted).toArray(int[][]::new);
  }

  /** Prices have everyday digits unless that would change what some type does. */
  @Override
  public PriceList prices(int step, Stock stock, double[] after, double noise) {
    int number = space.number(stock);
    IntToDoubleFunction worth = item -> after[number] - after[number + space.stride(item)];
    PriceList rounded = prices(everyday, worth, stock);
    // Written out, so that a price is rounded once and not for each type.
    PriceList written = rounded.over(wanted[scenario.entryAt(step)]).asPrices();
    for (BuyerType type : scenario.buyerAt(step).types()) {
      if (type.probability() > 0 && !takesBest(type.values(), written, worth, stock, noise)) {
        return prices(fine, worth, stock);
      }
    }
    return rounded;
  }

  private static PriceList prices(PriceRounding rounding, IntToDoubleFunction worth, Stock stock) {
    return item ->
        stock.units(item) > 0
            ? rounding.price(item, worth.applyAsDouble(item))
            : PriceList.NOT_OFFERED;
  }

  /** Whether a buyer takes, at these prices, what adds the most welfare. */
  private boolean takesBest(
      Amounts values, PriceList prices, IntToDoubleFunction worth, Stock stock, double noise) {
    int choice = prices.choose(values);
    double taken = 0;
    double best = 0;
    for (int at = 0; at < values.size(); at++) {
      int item = values.item(at);
      double gain = values.amount(at) - scenario.item(item).floor();
      if (gain > 0 && stock.units(item) > 0) {
        double net = gain - worth.applyAsDouble(item);
        best = Math.max(best, net);
        taken = item == choice ? net : taken;
      }
    }
    return taken >= best - noise;
  }
}
