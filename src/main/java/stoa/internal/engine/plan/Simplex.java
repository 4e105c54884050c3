package stoa.internal.engine.plan;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.function.DoublePredicate;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.exception.TooManyIterationsException;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.linear.SolutionCallback;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.jspecify.annotations.Nullable;

/**
 * A linear program over x ≥ 0, solved by Commons Math's dense simplex. That solver has absolute
 * tolerances, can cycle and cannot be stopped, so every use of it goes through here.
 */
public final class Simplex {
  /** What a program is for. Stored logs hold the vertices that these settings find. */
  public enum Use {
    PLAN(1e-10, 1e-10, PivotSelectionRule.DANTZIG, 10),
    /** Its tolerance must be narrower than a step's reserve. */
    ASSIGNMENT(1e-15, 1e-10, PivotSelectionRule.DANTZIG, 100),
    BUNDLE_PRICES(1e-10, 1e-13, PivotSelectionRule.BLAND, 0);

    private final double tolerance;
    private final double leastPivot;
    private final PivotSelectionRule rule;
    private final int pivotsPerRow;

    Use(double tolerance, double leastPivot, PivotSelectionRule rule, int pivotsPerRow) {
      this.tolerance = tolerance;
      this.leastPivot = leastPivot;
      this.rule = rule;
      this.pivotsPerRow = pivotsPerRow;
    }
  }

  /** A feasible point, and for each row what one more unit of its limit would add. */
  static final class Vertex {
    final double[] primal;
    final double[] dual;

    private Vertex(double[] primal, double[] dual) {
      this.primal = primal;
      this.dual = dual;
    }
  }

  private final Use use;
  private final Collection<LinearConstraint> rows;

  public Simplex(Use use) {
    this.use = use;
    // A plan reads a dual for each row, so it keeps even those that repeat another.
    rows = use == Use.PLAN ? new ArrayList<>() : new LinkedHashSet<>();
  }

  public void atMost(double[] coefficients, double limit) {
    rows.add(new LinearConstraint(coefficients, Relationship.LEQ, limit));
  }

  public void atLeast(double[] coefficients, double limit) {
    rows.add(new LinearConstraint(coefficients, Relationship.GEQ, limit));
  }

  /** The best point for an objective of about 1, or null if there is none or the solver cycles. */
  public double @Nullable [] maximise(double[] objective) {
    try {
      return solve(objective, cells -> true, new SolutionCallback()).getPointRef();
    } catch (MathIllegalStateException failed) {
      return null;
    }
  }

  /**
   * The best vertex under {@link #atMost} rows, or the last one if the solver cycles or is stopped.
   * It is null if no feasible point had been found by then.
   *
   * @param leastScale the objective is divided by its largest entry, or by this if that is larger
   * @param mayPivot asked before each pivot, with the number of cells that a pivot visits
   */
  @Nullable Vertex bestVertex(double[] objective, double leastScale, DoublePredicate mayPivot) {
    double scale = Arrays.stream(objective).map(Math::abs).reduce(leastScale, Math::max);
    var callback = new SolutionCallback();
    PointValuePair point;
    try {
      point =
          solve(Arrays.stream(objective).map(each -> each / scale).toArray(), mayPivot, callback);
    } catch (TooManyIterationsException stopped) {
      point = callback.getSolution();
    } catch (MathIllegalStateException failed) {
      point = null;
    }
    if (point == null) {
      return null;
    }
    int firstSlack = 1 + objective.length;
    return new Vertex(
        point.getPointRef(),
        Arrays.stream(objectiveRow(callback), firstSlack, firstSlack + rows.size())
            .map(dual -> dual * scale)
            .toArray());
  }

  private PointValuePair solve(
      double[] objective, DoublePredicate mayPivot, SolutionCallback callback) {
    double cells = (double) rows.size() * (objective.length + rows.size());
    var solver =
        new SimplexSolver(use.tolerance, 10, use.leastPivot) {
          @Override
          protected void incrementIterationCount() {
            if (!mayPivot.test(cells)) {
              throw new TooManyIterationsException(getIterations());
            }
            super.incrementIterationCount();
          }
        };
    return solver.optimize(
        new MaxIter(1000 + use.pivotsPerRow * (objective.length + rows.size())),
        new LinearObjectiveFunction(objective, 0),
        new LinearConstraintSet() {
          @Override
          public Collection<LinearConstraint> getConstraints() {
            return rows;
          }
        },
        GoalType.MAXIMIZE,
        new NonNegativeConstraint(true),
        use.rule,
        callback);
  }

  /** The library keeps the duals private. {@link Certificate} checks whatever is read here. */
  private static double[] objectiveRow(SolutionCallback callback) {
    try {
      Field field = SolutionCallback.class.getDeclaredField("tableau");
      field.setAccessible(true);
      Object tableau = field.get(callback);
      Method getRow = tableau.getClass().getDeclaredMethod("getRow", int.class);
      getRow.setAccessible(true);
      return (double[]) getRow.invoke(tableau, 0);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Stoa needs Commons Math 3.6.1", e);
    }
  }
}
