package stoa.internal.engine.plan;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import stoa.internal.market.Progress;

/**
 * Maximises w·x over 0 ≤ x ≤ u, where each column takes one from some rows and a row has a
 * capacity.
 *
 * <p>It is the dual simplex with bounds, steepest-edge pricing and the long-step ratio test
 * (Koberstein, 2005), on a dense inverse. It starts with every column at its upper bound and raises
 * the rows' duals, so it is quick where rows are few and columns many, which Commons Math's tableau
 * cannot be. A pivot costs the rows squared plus the entries. Whatever duals it stops at give
 * {@link FluidAllocation} a true bound.
 */
final class PackingSimplex {
  private static final double TINY = 1e-9;

  private final int rows;
  private final int columns;
  private final double[] capacity;

  // By variable: the columns, and then a slack for each row.
  private final int[][] entries;
  private final double[] upper;
  private final double[] reduced;
  private final boolean[] atUpper;
  private final boolean[] basic;

  // By position in the basis.
  private final int[] basis;
  private final double[] level;
  private final double[][] inverse;

  PackingSimplex(double[] capacity, int[][] columnRows, double[] weight, double[] most) {
    this.capacity = capacity;
    rows = capacity.length;
    columns = weight.length;
    entries = Arrays.copyOf(columnRows, columns + rows);
    upper = Arrays.copyOf(most, columns + rows);
    reduced = Arrays.copyOf(weight, columns + rows);
    atUpper = new boolean[columns + rows];
    basic = new boolean[columns + rows];
    basis = new int[rows];
    level = new double[rows];
    inverse = new double[rows][rows];
    Arrays.fill(atUpper, 0, columns, true);
    for (int row = 0; row < rows; row++) {
      entries[columns + row] = new int[] {row};
      upper[columns + row] = Double.POSITIVE_INFINITY;
      basic[columns + row] = true;
      basis[row] = columns + row;
      inverse[row][row] = 1;
    }
  }

  /** Pivots until every row fits, and says whether that happened within the limit on pivots. */
  boolean solve(Progress progress) {
    for (int pivots = 0; pivots < 100 + 30 * rows; pivots++) {
      if (pivots % 64 == 63) {
        progress.reached(0, "fluid LP");
      }
      int leaving = mostInfeasible();
      if (leaving < 0) {
        return true;
      }
      if (!pivot(leaving)) {
        return false;
      }
    }
    return false;
  }

  /** Works out the basic variables, and finds the one that most breaks a bound, or -1. */
  private int mostInfeasible() {
    double[] left = capacity.clone();
    for (int column = 0; column < columns; column++) {
      if (atUpper[column]) {
        for (int row : entries[column]) {
          left[row] -= upper[column];
        }
      }
    }
    int worst = -1;
    double most = 0;
    for (int position = 0; position < rows; position++) {
      double sum = 0;
      double norm = 0;
      for (int row = 0; row < rows; row++) {
        sum += inverse[position][row] * left[row];
        norm += inverse[position][row] * inverse[position][row];
      }
      level[position] = sum;
      double excess = excess(position);
      if (excess > TINY && excess * excess / norm > most) {
        most = excess * excess / norm;
        worst = position;
      }
    }
    return worst;
  }

  private double excess(int position) {
    return Math.max(-level[position], level[position] - upper[basis[position]]);
  }

  private boolean pivot(int leaving) {
    boolean tooLow = level[leaving] < 0;
    double[] slope = new double[entries.length];
    var candidates =
        new PriorityQueue<Integer>(
            Comparator.<Integer>comparingDouble(each -> Math.abs(reduced[each] / slope[each]))
                .thenComparing(Comparator.naturalOrder()));
    for (int variable = 0; variable < entries.length; variable++) {
      slope[variable] = dot(inverse[leaving], variable);
      if (!basic[variable]
          && Math.abs(slope[variable]) > TINY
          && (slope[variable] > 0) == (atUpper[variable] == tooLow)) {
        candidates.add(variable);
      }
    }
    // The cheapest columns go to their other bound, until one would overshoot.
    double excess = excess(leaving);
    while (candidates.size() > 1
        && excess - Math.abs(slope[candidates.element()]) * upper[candidates.element()] > TINY) {
      int flipped = candidates.remove();
      excess -= Math.abs(slope[flipped]) * upper[flipped];
      atUpper[flipped] = !atUpper[flipped];
    }
    if (candidates.isEmpty()) {
      return false;
    }
    int entering = candidates.remove();
    double ratio = reduced[entering] / slope[entering];
    for (int variable = 0; variable < entries.length; variable++) {
      reduced[variable] -= ratio * slope[variable];
    }
    basic[basis[leaving]] = false;
    atUpper[basis[leaving]] = !tooLow;
    basis[leaving] = entering;
    basic[entering] = true;
    atUpper[entering] = false;
    for (int row = 0; row < rows; row++) {
      inverse[leaving][row] /= slope[entering];
    }
    for (int position = 0; position < rows; position++) {
      double factor = position == leaving ? 0 : dot(inverse[position], entering);
      for (int row = 0; row < rows && factor != 0; row++) {
        inverse[position][row] -= factor * inverse[leaving][row];
      }
    }
    return true;
  }

  private double dot(double[] byRow, int variable) {
    double sum = 0;
    for (int row : entries[variable]) {
      sum += byRow[row];
    }
    return sum;
  }

  double dual(int row) {
    return Math.max(0, -reduced[columns + row]);
  }

  /** Whether every basic variable is a whole number. */
  boolean isWhole() {
    return Arrays.stream(level).allMatch(amount -> Math.abs(amount - Math.rint(amount)) < 1e-7);
  }
}
