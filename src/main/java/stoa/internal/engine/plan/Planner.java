package stoa.internal.engine.plan;

import java.util.function.BooleanSupplier;
import stoa.internal.market.BadInput;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/**
 * How to plan: with which solver, to what relative gap, and for how long at most.
 *
 * @param seconds after this time the best plan so far is returned
 */
public record Planner(Solver solver, double gap, double seconds, Progress progress) {
  public static final double DEFAULT_GAP = 1e-4;
  public static final Planner DEFAULT = new Planner(Solver.AUTO, DEFAULT_GAP);

  /** The simplex is cubic: it suits this many edges, and takes seconds at the next limit. */
  private static final int SIMPLEX_SUITS = 1600;

  private static final int SIMPLEX_TAKES = 4000;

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
      return new SimplexPlanner(edges, false, inTime).plan();
    }
    if (solver == Solver.SWEEP || edges.columns() > SIMPLEX_SUITS || !tableauFits(edges)) {
      return sweep(edges, inTime);
    }
    Plan exact = new SimplexPlanner(edges, true, inTime).plan();
    return exact.gap() <= gap ? exact : exact.bestOf(sweep(edges, inTime));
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
