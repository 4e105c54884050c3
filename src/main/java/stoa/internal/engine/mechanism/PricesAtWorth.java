package stoa.internal.engine.mechanism;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import stoa.internal.engine.choice.PriceGrid;
import stoa.internal.engine.plan.Edges;
import stoa.internal.market.BuyerType;
import stoa.internal.market.Logarithm;
import stoa.internal.market.PriceList;
import stoa.internal.market.Stock;

/** For welfare at any price: an item costs what the rest of the market loses with one unit less. */
final class PricesAtWorth implements OptimalStep {
  private static final int DIGITS = 9;

  private final Edges edges;
  private final StockSpace space;
  private final PriceRounding everyday;
  private final PriceRounding fine;

  /** By period, the items that some type gains from. */
  private final int[][] wanted;

  /** By stock, for the type at hand while the table is made. */
  private final double[] surplus;

  PricesAtWorth(Edges edges, StockSpace space, Logarithm logarithm) {
    this.edges = edges;
    this.space = space;
    everyday = new PriceRounding(edges, PriceGrid.EVERYDAY_DIGITS, logarithm);
    fine = new PriceRounding(edges, DIGITS, logarithm);
    surplus = new double[(int) space.size()];
    wanted = new int[edges.scenario().buyers().size()][];
    for (int step = 1; step <= edges.steps(); step += edges.scenario().buyerAt(step).repeat()) {
      int first = edges.firstEdge(edges.firstType(step));
      wanted[edges.scenario().entryAt(step)] =
          IntStream.range(first, first + edges.width(step))
              .map(edges::item)
              .sorted()
              .distinct()
              .toArray();
    }
  }

  @Override
  public void addGain(int step, double[] after, double[] before) {
    for (int type = edges.firstType(step); type < edges.endType(step); type++) {
      for (int edge = edges.firstEdge(type); edge < edges.endEdge(type); edge++) {
        consider(edges.item(edge), edges.gain(edge), after);
      }
      collect(edges.probability(type), before);
    }
  }

  /** Raises a type's best surplus, in each stock that has the item, to what the item gives. */
  private void consider(int item, double gain, double[] after) {
    int stride = space.stride(item);
    int period = stride == 0 ? after.length : stride * (space.mostSold(item) + 1);
    for (int start = 0; start < after.length; start += period) {
      for (int stock = start; stock < start + period - stride; stock++) {
        double given = gain - (after[stock] - after[stock + stride]);
        if (given > surplus[stock]) {
          surplus[stock] = given;
        }
      }
    }
  }

  private void collect(double probability, double[] before) {
    for (int stock = 0; stock < before.length; stock++) {
      before[stock] += probability * surplus[stock];
      surplus[stock] = 0;
    }
  }

  /** Prices have everyday digits unless that would change what some type does. */
  @Override
  public PriceList prices(int step, Stock stock, double[] after, double noise) {
    int number = space.number(stock);
    IntToDoubleFunction worth = item -> after[number] - after[number + space.stride(item)];
    PriceList rounded = prices(everyday, worth, stock);
    // Written out, so that a price is rounded once and not for each type.
    PriceList written = rounded.over(wanted[edges.scenario().entryAt(step)]).asPrices();
    return keepsEveryChoice(written, worth, step, stock, noise)
        ? rounded
        : prices(fine, worth, stock);
  }

  private static PriceList prices(PriceRounding rounding, IntToDoubleFunction worth, Stock stock) {
    return item ->
        stock.units(item) > 0
            ? rounding.price(item, worth.applyAsDouble(item))
            : PriceList.NOT_OFFERED;
  }

  private boolean keepsEveryChoice(
      PriceList prices, IntToDoubleFunction worth, int step, Stock stock, double noise) {
    int type = edges.firstType(step);
    for (BuyerType each : edges.scenario().buyerAt(step).types()) {
      int choice = each.probability() > 0 ? prices.choose(each.values()) : PriceList.PASS;
      double taken =
          choice == PriceList.PASS
              ? 0
              : edges.scenario().gain(choice, each.values()) - worth.applyAsDouble(choice);
      double best = 0;
      for (int edge = edges.firstEdge(type); edge < edges.endEdge(type); edge++) {
        if (stock.units(edges.item(edge)) > 0) {
          best = Math.max(best, edges.gain(edge) - worth.applyAsDouble(edges.item(edge)));
        }
      }
      if (taken < best - noise) {
        return false;
      }
      type++;
    }
    return true;
  }
}
