package stoa.internal.engine.mechanism;

import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.plan.Edges;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Logarithm;
import stoa.internal.market.Lottery;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Objective;
import stoa.internal.market.Progress;
import stoa.internal.market.Stock;

/**
 * The best online policy for the seller's objective, by Bellman's recursion over every stock. Time
 * is stocks times the work of a step, and stocks are exponential in the number of items.
 */
public final class Philosopher implements Mechanism {
  private static final double MOST_WORK = 2e10;

  private final StockSpace space;
  private final OptimalStep optimal;
  private final @Nullable Reserves reserves;

  /** By the number of steps gone and by stock: what is still to come. */
  private final double[][] toCome;

  /** For revenue, it is the best among the policies that never post 0. */
  public Philosopher(Edges edges, Logarithm logarithm, Progress progress) {
    this(
        edges,
        logarithm,
        progress,
        edges.scenario().objective() == Objective.REVENUE ? new Reserves(edges.scenario()) : null);
  }

  /** Version 1 of the pricing, which is kept for its logs and open markets. */
  public static Philosopher withoutReserves(Edges edges, Logarithm logarithm, Progress progress) {
    return new Philosopher(edges, logarithm, progress, null);
  }

  private Philosopher(
      Edges edges, Logarithm logarithm, Progress progress, @Nullable Reserves reserves) {
    this.reserves = reserves;
    space = affordableSpace(edges);
    if (edges.scenario().isPlain()) {
      optimal = new PricesAtWorth(edges, space, logarithm);
      toCome = recursion(edges, space, new BestOptions(edges.scenario(), space), progress);
    } else {
      var searched =
          new SearchedPrices(
              reserves == null ? edges.scenario() : reserves.withoutZero(),
              space,
              reserves,
              progress);
      optimal = searched;
      toCome = recursion(edges, space, searched, progress);
    }
  }

  /**
   * The most welfare for a seller who sees each buyer's type and hands it any option. Prices for
   * single items always reach that without bundles, and with them may fall short.
   */
  public static double optimumSeeingTypes(Edges edges, Progress progress) {
    StockSpace space = affordableSpace(edges);
    return recursion(edges, space, new BestOptions(edges.scenario(), space), progress)[0][0];
  }

  private static StockSpace affordableSpace(Edges edges) {
    var space = new StockSpace(edges.scenario(), false);
    double bytes = bytes(edges, space);
    if (!solvable(edges, space) || bytes > 0.65 * Runtime.getRuntime().maxMemory()) {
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
    return space;
  }

  private static double[][] recursion(
      Edges edges, StockSpace space, OptimalStep.Gain gain, Progress progress) {
    IntPredicate trades = trades(edges);
    double[][] toCome = new double[edges.steps() + 1][];
    toCome[edges.steps()] = new double[(int) space.size()];
    for (int step = edges.steps(); step >= 1; step--) {
      toCome[step - 1] = toCome[step];
      if (trades.test(step)) {
        progress.reached(1 - (double) step / edges.steps(), "philosopher");
        toCome[step - 1] = toCome[step].clone();
        gain.addGain(step, toCome[step], toCome[step - 1]);
      }
    }
    return toCome;
  }

  /** The steps at which something may sell. */
  private static IntPredicate trades(Edges edges) {
    return edges.scenario().isPlain()
        ? step -> edges.width(step) > 0
        : step -> !edges.scenario().buyerAt(step).types().isEmpty();
  }

  private static boolean solvable(Edges edges, StockSpace space) {
    return space.size() <= 1 << 30 && space.size() * edges.size() <= MOST_WORK;
  }

  /** The memory that the tables would take; 0 if no heap would do. */
  public static double bytes(Edges edges) {
    var space = new StockSpace(edges.scenario(), false);
    return solvable(edges, space) ? bytes(edges, space) : 0;
  }

  private static double bytes(Edges edges, StockSpace space) {
    return space.size()
        * Double.BYTES
        * (2 + IntStream.rangeClosed(1, edges.steps()).filter(trades(edges)).count());
  }

  /** The most welfare, or revenue, that an online policy can expect. */
  public double optimum() {
    return toCome[0][0];
  }

  /** What the steps after this one lose with one unit less of an item that is in stock. */
  double worth(int step, int item, Stock stock) {
    int number = space.number(stock);
    return toCome[step][number] - toCome[step][number + space.stride(item)];
  }

  @Override
  public Lottery lottery(int step, Stock stock) {
    Lottery best = Lottery.certain(optimal.prices(step, stock, toCome[step], 1e-12 * optimum()));
    return reserves == null ? best : reserves.guard(step, best);
  }
}
