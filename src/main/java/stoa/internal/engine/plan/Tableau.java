package stoa.internal.engine.plan;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.commons.math3.exception.TooManyIterationsException;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.linear.SolutionCallback;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;

/**
 * Commons Math's simplex for "maximise c·x with A x ≤ b, x ≥ 0, b ≥ 0", made to give its duals.
 *
 * <p>They stand in the slack columns of the final tableau's first row, which the library keeps
 * private. All reflection is here, and whatever it reads is checked by {@link Certificate}.
 */
final class Tableau {
  final double[] primal;
  final double[] dual;

  /**
   * Solves the program, or keeps the last vertex if it cycles or is told to stop.
   *
   * @param keepGoing asked at each pivot
   * @throws MathIllegalStateException if the solver loses its way
   */
  Tableau(double[] objective, List<LinearConstraint> rows, BooleanSupplier keepGoing) {
    var callback = new SolutionCallback();
    int mostPivots = 1000 + 10 * (objective.length + rows.size());
    var solver =
        new SimplexSolver(1e-10, 10, 1e-10) {
          @Override
          protected void incrementIterationCount() {
            if (!keepGoing.getAsBoolean()) {
              throw new TooManyIterationsException(getIterations());
            }
            super.incrementIterationCount();
          }
        };
    // The plain set drops duplicate rows, which would shift the slack columns.
    var everyRow =
        new LinearConstraintSet() {
          @Override
          public Collection<LinearConstraint> getConstraints() {
            return rows;
          }
        };
    PointValuePair vertex;
    try {
      vertex =
          solver.optimize(
              new MaxIter(mostPivots),
              new LinearObjectiveFunction(objective, 0),
              everyRow,
              GoalType.MAXIMIZE,
              new NonNegativeConstraint(true),
              PivotSelectionRule.DANTZIG,
              callback);
    } catch (TooManyIterationsException stopped) {
      vertex = callback.getSolution();
    }
    primal = vertex.getPoint();
    int firstSlack = 1 + objective.length;
    dual = Arrays.copyOfRange(firstRow(callback), firstSlack, firstSlack + rows.size());
  }

  private static double[] firstRow(SolutionCallback callback) {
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
