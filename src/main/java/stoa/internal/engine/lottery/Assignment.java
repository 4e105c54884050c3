package stoa.internal.engine.lottery;

import java.util.ArrayList;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;

/**
 * The per-step LP: the most welfare from giving types items, with no item above its quota. {@link
 * Transport} solves it. Where optima differ in their sales, stored logs hold the one that a dense
 * simplex finds, at (types + k) × types × k a pivot, so that decides.
 */
final class Assignment {
  final StepMarket market;
  final double[] quota;
  final double reserve;

  /** The chance of each type with each outcome. */
  final Matrix share;

  /** The chance of each outcome. */
  final double[] sales;

  /**
   * Solves it.
   *
   * @throws MathIllegalStateException if the simplex cycles
   */
  Assignment(StepMarket market, double[] quota, double reserve) {
    this.market = market;
    this.quota = quota;
    this.reserve = reserve;
    int pass = market.pass;
    if (market.takers != null) {
      share = richestFirst(market.takers);
    } else {
      var transport = new Transport(market, quota, reserve);
      share = transport.solveUniquely() ? transport.share : bySimplex(market, quota, reserve);
    }
    sales = new double[pass + 1];
    for (int type = 0; type < market.types; type++) {
      double left = market.probability[type];
      for (int outcome = 0; outcome < pass; outcome++) {
        left -= share.get(type, outcome);
        sales[outcome] += share.get(type, outcome);
      }
      share.set(type, pass, left);
      sales[pass] += left;
    }
  }

  boolean hasSpare(int item) {
    return sales[item] < quota[item];
  }

  /** Where no type chooses, items do not compete, and each one's quota is filled from the top. */
  private Matrix richestFirst(int[][] takers) {
    var given = new Matrix(market.types, market.pass + 1);
    for (int item = 0; item < market.pass; item++) {
      double left = quota[item];
      for (int type : takers[item]) {
        if (left == 0 || !market.open(type, item, reserve)) {
          break;
        }
        given.set(type, item, Math.min(left, market.probability[type]));
        left -= given.get(type, item);
      }
    }
    return given;
  }

  static Matrix bySimplex(StepMarket market, double[] quota, double reserve) {
    int pass = market.pass;
    int[] cells = new int[market.types * pass];
    int count = 0;
    for (int cell = 0; cell < cells.length; cell++) {
      if (market.open(cell / pass, cell % pass, reserve)) {
        cells[count++] = cell;
      }
    }
    double[] solution = count == 0 ? new double[0] : solve(market, quota, reserve, cells, count);
    var share = new Matrix(market.types, pass + 1);
    for (int column = 0; column < count; column++) {
      share.set(cells[column] / pass, cells[column] % pass, solution[column]);
    }
    return share;
  }

  private static double[] solve(
      StepMarket market, double[] quota, double reserve, int[] cells, int count) {
    double[] objective = new double[count];
    double[][] coefficients = new double[market.types + market.pass][count];
    boolean[] used = new boolean[coefficients.length];
    for (int column = 0; column < count; column++) {
      int type = cells[column] / market.pass;
      int outcome = cells[column] % market.pass;
      objective[column] = market.net(type, outcome, reserve);
      for (int row : new int[] {type, market.types + outcome}) {
        coefficients[row][column] = 1;
        used[row] = true;
      }
    }
    var rows = new ArrayList<LinearConstraint>();
    for (int row = 0; row < coefficients.length; row++) {
      if (used[row]) {
        double most = row < market.types ? market.probability[row] : quota[row - market.types];
        rows.add(new LinearConstraint(coefficients[row], Relationship.LEQ, most));
      }
    }
    // The default tolerance is wider than the reserve.
    return new SimplexSolver(1e-15, 10, 1e-10)
        .optimize(
            new MaxIter(1000 + 100 * rows.size()),
            new LinearObjectiveFunction(objective, 0),
            new LinearConstraintSet(rows),
            GoalType.MAXIMIZE,
            new NonNegativeConstraint(true))
        .getPointRef();
  }
}
