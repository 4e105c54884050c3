package stoa.internal.engine.plan;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The best allocation and the best tolls that a sweep has seen, which need not come together. */
final class BestSoFar {
  private final Edges edges;
  private final double[] tolls;
  private @Nullable FeasibleAllocation feasible;
  private double value;
  private double bound = Double.MAX_VALUE;

  BestSoFar(Edges edges) {
    this.edges = edges;
    tolls = new double[edges.rows()];
  }

  void offer(FeasibleAllocation newFeasible, Tolls newTolls, double newBound) {
    if (newFeasible.value() > value) {
      feasible = newFeasible;
      value = newFeasible.value();
    }
    if (newBound < bound) {
      Arrays.setAll(tolls, row -> newTolls.toll[row] * newTolls.unit);
      bound = newBound;
    }
  }

  double gap() {
    return Math.max(0, Plan.gap(value, bound));
  }

  Plan plan() {
    double[] allocation = new double[edges.columns()];
    if (feasible != null) {
      feasible.writeTo(allocation);
    }
    return new Plan(edges, Solver.SWEEP, allocation, tolls);
  }
}
