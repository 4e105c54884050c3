package stoa.internal.engine.plan;

import java.util.function.BooleanSupplier;
import java.util.function.DoublePredicate;
import stoa.internal.market.BadInput;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/**
 * How to plan: with which solver, to what relative gap, and for how long at most.
 *
 * @param seconds after this time the best plan so far is returned
 * @param progress hears of every pivot and every batch of rounds, and may throw to stop the plan
 */
public record Planner(Solver solver, double gap, double seconds, Progress progress) {
  public static final double DEFAULT_GAP = 1e-4;
  public static final Planner DEFAULT = new Planner(Solver.AUTO, DEFAULT_GAP);

  /**
   * The simplex is cubic: {@code auto} tries it up to the first size, and it refuses past the
   * second.
   */
  private static final int SIMPLEX_SUITS = 1600;

  private static final int SIMPLEX_TAKES = 4000;

  /** From this many edges, a sweep and a {@link Crossover} are quicker than the whole tableau. */
  private static final int WORTH_A_SWEEP = 400;

  /** The sweep can take very long to reach a narrower gap than this. */
  private static final double SWEEP_REACHES = 1e-7;

  private static final int ROUNDS_BEFORE_CROSSOVER = 4000;

  /**
   * The tableau cells that {@code auto} visits for digits that were not asked for: about a tenth of
   * a second. It counts work and not time, so that every machine finds the same plan.
   */
  private static final double SPARE_CELLS = 1.5e8;

  public Planner {
    BadInput.unless(gap >= 0 && gap < 1, "the gap must be at least 0 and below 1");
    BadInput.unless(seconds > 0, "the time limit must be above 0 seconds");
  }

  public Planner(Solver solver, double gap) {
    this(solver, gap, Double.POSITIVE_INFINITY, Progress.NONE);
  }

  /** Always a feasible plan with a true bound; compare its gap with the one asked for. */
  public Plan plan(Scenario scenario) {
    return plan(new Edges(scenario));
  }

  /** The same, for edges that are at hand. */
  public Plan plan(Edges edges) {
    long start = System.nanoTime();
    BooleanSupplier inTime = () -> System.nanoTime() - start < seconds * 1e9;

    if (edges.scenario().hasBundles()) {
      return new Plan(edges, progress);
    }
    if (solver == Solver.SIMPLEX) {
      requireSimplexSize(edges);
      return new SimplexPlanner(edges, pivots(Double.POSITIVE_INFINITY, inTime)).plan();
    }
    if (solver == Solver.SWEEP || edges.columns() > SIMPLEX_SUITS || !tableauFits(edges)) {
      return sweep(edges, inTime);
    }
    Plan plan = exactIfCheap(edges, inTime);
    if (plan.gap() > gap && (gap >= SWEEP_REACHES || !inTime.getAsBoolean())) {
      plan = sweep(edges, inTime).bestOf(plan);
    }
    if (plan.gap() > Math.max(gap, SimplexPlanner.EXACT)) {
      plan =
          plan.bestOf(new SimplexPlanner(edges, pivots(Double.POSITIVE_INFINITY, inTime)).plan());
    }
    return plan;
  }

  /** The optimum, or the best plan that was found before the spare work ran out. */
  private Plan exactIfCheap(Edges edges, BooleanSupplier inTime) {
    DoublePredicate mayPivot = pivots(SPARE_CELLS, inTime);
    if (edges.columns() < WORTH_A_SWEEP) {
      return new SimplexPlanner(edges, mayPivot).plan();
    }
    int[] rounds = {0};
    Plan near =
        new SweepPlanner(edges, false)
            .plan(
                SWEEP_REACHES,
                () -> rounds[0]++ < ROUNDS_BEFORE_CROSSOVER && inTime.getAsBoolean(),
                progress);
    Plan finished = new Crossover(near).finish(mayPivot);
    return finished.gap() <= SimplexPlanner.EXACT ? finished : near;
  }

  /** Allows pivots while there is time, until they have visited this many cells. */
  private DoublePredicate pivots(double mostCells, BooleanSupplier inTime) {
    double[] visited = {0};
    return cells -> {
      progress.reached(0, "simplex");
      visited[0] += cells;
      return visited[0] <= mostCells && inTime.getAsBoolean();
    };
  }

  /** The most memory that a solver's simplex takes for a market; 0 if it would run none. */
  public static double tableauBytes(Solver solver, Edges edges) {
    int most = solver == Solver.SIMPLEX ? SIMPLEX_TAKES : SIMPLEX_SUITS;
    return solver != Solver.SWEEP && edges.columns() <= most && tableauFits(edges)
        ? SimplexPlanner.bytes(edges)
        : 0;
  }

  private Plan sweep(Edges edges, BooleanSupplier inTime) {
    return new SweepPlanner(edges, Runtime.getRuntime().availableProcessors() > 1)
        .plan(gap, inTime, progress);
  }

  private static void requireSimplexSize(Edges edges) {
    String market = "this market has " + edges.columns() + " edges, ";
    String advice = "; use the solver sweep or auto";
    if (edges.columns() > SIMPLEX_TAKES) {
      throw new Inapplicable(market + "and the simplex takes at most " + SIMPLEX_TAKES + advice);
    }
    if (!tableauFits(edges)) {
      throw new Inapplicable(
          market + "too many for the simplex in this heap" + advice + ", or a larger -Xmx");
    }
  }

  private static boolean tableauFits(Edges edges) {
    return SimplexPlanner.bytes(edges) <= 0.8 * Runtime.getRuntime().maxMemory();
  }
}
