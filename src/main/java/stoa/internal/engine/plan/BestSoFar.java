package stoa.internal.engine.plan;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The best allocation and the best tolls that a sweep has seen, which need not come together. */
final class BestSoFar {
  private final Edges edges;
  private final double[] tolls;
  private @Nullable FeasibleAllocation sales;
  private double value;
  private double bound = Double.MAX_VALUE;

  BestSoFar(Edges edges) {
    this.edges = edges;
    tolls = new double[edges.rows()];
  }

  void offer(FeasibleAllocation newSales, Tolls newTolls, double newBound) {
    if (newSales.value() > value) {
      sales = newSales;
      value = newSales.value();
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
    if (sales != null) {
      sales.writeTo(allocation);
    }
    return new Plan(edges, Solver.SWEEP, allocation, tolls);
  }
}
