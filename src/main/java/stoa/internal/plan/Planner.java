package stoa.internal.plan;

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
    long start = System.nanoTime();
    BooleanSupplier inTime = () -> System.nanoTime() - start < seconds * 1e9;
    var edges = new Edges(scenario);
    if (edges.columns() > SIMPLEX_TAKES
        || SimplexPlanner.bytes(edges) > 0.8 * Runtime.getRuntime().maxMemory()) {
      throw new Inapplicable(edges.columns() + " edges are too many for the simplex");
    }
    return new SimplexPlanner(edges, inTime).plan();
  }
}
