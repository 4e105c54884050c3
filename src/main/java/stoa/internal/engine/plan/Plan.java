package stoa.internal.engine.plan;

import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BadInput;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/**
 * A feasible solution of LP-OPTon-Gen, with tolls that certify how near the optimum it is. For a
 * market with bundles it is the solved {@link FluidAllocation} instead.
 */
public final class Plan {
  private final Edges edges;
  private final Solver solver;
  private final double[] allocation;
  private final double[] tolls;
  private final double value;
  private final double upperBound;
  private final @Nullable FluidAllocation fluid;

  /** Takes over a solver's arrays, by column and by row, and repairs what is infeasible in them. */
  public Plan(Edges edges, Solver solver, double[] allocation, double[] tolls) {
    this(edges, solver, allocation, tolls, Certificate.repair(edges, allocation));
  }

  private Plan(Edges edges, Solver solver, double[] allocation, double[] tolls, double value) {
    for (int row = 0; row < tolls.length; row++) {
      tolls[row] = tolls[row] > 0 && Double.isFinite(tolls[row]) ? tolls[row] : 0;
    }
    this.edges = edges;
    this.solver = solver;
    this.allocation = allocation;
    this.tolls = tolls;
    this.value = value;
    this.upperBound = Math.max(value, Certificate.bound(edges, tolls, (worth, step) -> {}));
    this.fluid = null;
  }

  /** For a market with bundles. */
  Plan(Edges edges, Progress progress) {
    this.edges = edges;
    solver = Solver.SIMPLEX;
    allocation = new double[0];
    tolls = new double[0];
    fluid = FluidAllocation.expected(edges.scenario(), progress);
    value = fluid.bound();
    upperBound = value;
  }

  /**
   * A plan that was stored earlier. It is checked but kept to the last bit, because the prices
   * derived from it must come out the same.
   */
  public static Plan restore(Edges edges, Solver solver, double[] allocation, double[] tolls) {
    if (edges.scenario().hasBundles()) {
      return new Plan(edges, Progress.NONE);
    }
    double[] repaired = allocation.clone();
    double value = Certificate.repair(edges, repaired);
    for (int column = 0; column < allocation.length; column++) {
      BadInput.unless(
          Math.abs(allocation[column] - repaired[column]) < 1e-9, "the plan is not feasible");
    }
    return new Plan(edges, solver, allocation, tolls, value);
  }

  /** The better allocation and the better bound of two plans. */
  Plan bestOf(Plan other) {
    Plan richer = value >= other.value ? this : other;
    Plan tighter = upperBound <= other.upperBound ? this : other;
    return new Plan(edges, richer.solver, richer.allocation, tighter.tolls, richer.value);
  }

  public Edges edges() {
    return edges;
  }

  public Scenario scenario() {
    return edges.scenario();
  }

  /** Null without bundles. */
  public @Nullable FluidAllocation fluid() {
    return fluid;
  }

  public Solver solver() {
    return solver;
  }

  public double value() {
    return value;
  }

  /** No online policy has a higher expected welfare. */
  public double upperBound() {
    return upperBound;
  }

  public double gap() {
    return gap(value, upperBound);
  }

  static double gap(double value, double upperBound) {
    return upperBound > 0 ? (upperBound - value) / upperBound : 0;
  }

  public double allocation(int column) {
    return allocation[column];
  }

  public double toll(int row) {
    return tolls[row];
  }

  /** Shows, from the last step to the first, each unit's worth just before that step. */
  public void forEachUnitWorth(ObjIntConsumer<double[]> visitor) {
    Certificate.bound(edges, tolls, visitor);
  }

  /** Shows, from the last step to the first, each unit's worth once that step has gone. */
  void forEachUnitWorthAfter(ObjIntConsumer<double[]> visitor) {
    visitor.accept(new double[edges.items()], edges.steps());
    forEachUnitWorth(
        (worth, step) -> {
          if (step > 1) {
            visitor.accept(worth, step - 1);
          }
        });
  }
}
