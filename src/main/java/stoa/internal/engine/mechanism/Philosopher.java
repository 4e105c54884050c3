package stoa.internal.engine.mechanism;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import stoa.internal.engine.plan.Edges;
import stoa.internal.market.BuyerType;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Lottery;
import stoa.internal.market.Mechanism;
import stoa.internal.market.PriceList;
import stoa.internal.market.Stock;

/**
 * The best online policy, by backward induction over every stock. An item's price is the welfare
 * that the rest of the market loses with one unit less of it. It is Bellman's recursion: time is
 * stocks times edges, and stocks are exponential in the number of items.
 */
public final class Philosopher implements Mechanism {
  private static final double MOST_WORK = 2e10;
  private static final int DIGITS = 9;

  private final StockSpace space;
  private final Edges edges;
  private final PriceRounding everyday;
  private final PriceRounding fine;

  /** By the number of steps gone and by stock: the welfare still to come. */
  private final double[][] toCome;

  public Philosopher(Edges edges) {
    space = space(edges);
    double bytes = bytes(edges);
    if (space.size() > 1 << 30
        || space.size() * edges.columns() > MOST_WORK
        || bytes > 0.65 * Runtime.getRuntime().maxMemory()) {
      String stocks =
          space.size() > 1e12
              ? "over a trillion stocks"
              : String.format(Locale.ROOT, "%,.0f stocks (%,.0f MB)", space.size(), bytes / 1e6);
      throw new Inapplicable(
          "philosopher would have to solve "
              + stocks
              + " over "
              + edges.steps()
              + " steps, which is too many; use forecast");
    }
    this.edges = edges;
    everyday = new PriceRounding(edges, PriceRounding.EVERYDAY_DIGITS);
    fine = new PriceRounding(edges, DIGITS);
    toCome = new double[edges.steps() + 1][];
    toCome[edges.steps()] = new double[(int) space.size()];
    double[] surplus = new double[(int) space.size()];
    for (int step = edges.steps(); step >= 1; step--) {
      double[] after = toCome[step];
      double[] before = edges.width(step) == 0 ? after : after.clone();
      for (int type = edges.firstType(step);
          type < edges.endType(step) && edges.width(step) > 0;
          type++) {
        Arrays.fill(surplus, 0);
        for (int edge = edges.firstEdge(type); edge < edges.endEdge(type); edge++) {
          consider(edges.item(edge), edges.gain(edge), after, surplus);
        }
        double probability = edges.probability(type);
        for (int stock = 0; stock < before.length; stock++) {
          before[stock] += probability * surplus[stock];
        }
      }
      toCome[step - 1] = before;
    }
  }

  /** The memory that the tables would take. */
  public static double bytes(Edges edges) {
    long tables =
        2 + IntStream.rangeClosed(1, edges.steps()).filter(step -> edges.width(step) > 0).count();
    return space(edges).size() * tables * Double.BYTES;
  }

  /** An item with a unit for every buyer who may want one never runs out, so it is not counted. */
  private static StockSpace space(Edges edges) {
    var wantedSteps = new WantedSteps(edges);
    return new StockSpace(
        edges, item -> edges.supply(item) < wantedSteps.count(item) ? edges.supply(item) : 0);
  }

  /** Raises a type's best surplus, in each stock that has the item, to what the item gives. */
  private void consider(int item, double gain, double[] after, double[] surplus) {
    int stride = space.stride(item);
    int period = stride == 0 ? after.length : stride * (space.mostSold(item) + 1);
    for (int start = 0; start < after.length; start += period) {
      for (int stock = start; stock < start + period - stride; stock++) {
        surplus[stock] = Math.max(surplus[stock], gain - (after[stock] - after[stock + stride]));
      }
    }
  }

  /** The optimal online welfare. */
  public double welfare() {
    return toCome[0][0];
  }

  /** Prices have everyday digits unless that would change what some type does. */
  @Override
  public Lottery lottery(int step, Stock stock) {
    double[] after = toCome[step];
    int number = space.number(stock);
    IntToDoubleFunction worth = item -> after[number] - after[number + space.stride(item)];
    PriceList rounded = prices(everyday, worth, stock);
    return Lottery.certain(
        keepsEveryChoice(rounded, worth, step, stock) ? rounded : prices(fine, worth, stock));
  }

  private static PriceList prices(PriceRounding rounding, IntToDoubleFunction worth, Stock stock) {
    return item ->
        stock.units(item) > 0
            ? rounding.price(item, worth.applyAsDouble(item))
            : PriceList.NOT_OFFERED;
  }

  private boolean keepsEveryChoice(
      PriceList prices, IntToDoubleFunction worth, int step, Stock stock) {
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
      if (taken < best - 1e-12 * welfare()) {
        return false;
      }
      type++;
    }
    return true;
  }
}
