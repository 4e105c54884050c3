package stoa.internal.engine.lottery;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Writes the assignment's sales as a mixture of at most k + 1 tie-breaking orders, by Wolfe's
 * minimum-norm-point algorithm (1976). The sales under all orders are the vertices of a base
 * polytope, so the vertex furthest in any direction comes from a sort. A round costs k² + types ×
 * k, or k³ if an order is dropped, and there are at most 100 (k + 1).
 */
final class OrderMixture {
  private static final double REACHED = 1e-14;

  private final Ties ties;
  private final double[] target;
  private final int[][] ranks;

  /** Each order's sales, less the target. */
  private final double[][] points;

  private final double[] weights;
  private int size;

  /** A QR factoring of the points' differences from the first, good for {@code factored} points. */
  private final double[][] basis;

  private final Matrix upper;
  private int factored;

  OrderMixture(Ties ties, double[] target) {
    this.ties = ties;
    this.target = target;
    ranks = new int[target.length][];
    points = new double[target.length][];
    weights = new double[target.length];
    basis = new double[target.length][];
    upper = new Matrix(target.length, target.length);
    add(new double[target.length]);
    weights[0] = 1;
    for (int round = 0; round < 100 * target.length && size < target.length; round++) {
      double[] residual = residual();
      if (dot(residual, residual) < REACHED * REACHED || !add(residual) || !rebalance()) {
        break;
      }
    }
  }

  int size() {
    return size;
  }

  double weight(int order) {
    return weights[order];
  }

  /** Each outcome's place in an order; a tie goes to the lowest. */
  int[] rank(int order) {
    return ranks[order];
  }

  private double[] residual() {
    double[] residual = new double[target.length];
    for (int order = 0; order < size; order++) {
      subtract(residual, -weights[order], points[order]);
    }
    return residual;
  }

  /** Adds the order that favours the outcomes sold too little, unless it is there already. */
  private boolean add(double[] residual) {
    int[] rank = new int[residual.length];
    for (int a = 0; a < rank.length; a++) {
      for (int b = 0; b < a; b++) {
        rank[residual[b] <= residual[a] ? a : b]++;
      }
    }
    double[] point = ties.sales(rank);
    subtract(point, 1, target);
    for (int order = 0; order < size; order++) {
      if (Arrays.equals(points[order], point)) {
        return false;
      }
    }
    ranks[size] = rank;
    points[size] = point;
    weights[size++] = 0;
    return true;
  }

  /** Moves to the nearest point of the orders' hull, dropping those that it does not need. */
  private boolean rebalance() {
    while (true) {
      double[] nearest = nearestInSpan();
      if (nearest == null) {
        dropUnused();
        return false;
      }
      double step = 1;
      int blocking = -1;
      for (int order = 0; order < size; order++) {
        if (nearest[order] < 0 && weights[order] / (weights[order] - nearest[order]) <= step) {
          step = weights[order] / (weights[order] - nearest[order]);
          blocking = order;
        }
      }
      for (int order = 0; order < size; order++) {
        weights[order] =
            order == blocking ? 0 : weights[order] + step * (nearest[order] - weights[order]);
      }
      dropUnused();
      if (blocking < 0) {
        return true;
      }
    }
  }

  private void dropUnused() {
    int kept = 0;
    for (int order = 0; order < size; order++) {
      if (weights[order] > 0) {
        ranks[kept] = ranks[order];
        points[kept] = points[order];
        weights[kept++] = weights[order];
      } else {
        factored = Math.min(factored, order);
      }
    }
    size = kept;
  }

  /**
   * Weights, summing to 1, of the point nearest the origin in the affine hull, or null if the
   * points are dependent. It orthogonalises twice; solving with the Gram matrix loses too many
   * digits.
   */
  private double @Nullable [] nearestInSpan() {
    for (int column = Math.max(1, factored); column < size; column++) {
      double[] direction = points[column].clone();
      subtract(direction, 1, points[0]);
      double before = dot(direction, direction);
      for (int pass = 0; pass < 2; pass++) {
        for (int row = 1; row < column; row++) {
          double along = dot(direction, basis[row]);
          upper.set(row, column, pass == 0 ? along : upper.get(row, column) + along);
          subtract(direction, along, basis[row]);
        }
      }
      double length = Math.sqrt(dot(direction, direction));
      if (length * length <= 1e-30 * before) {
        return null;
      }
      upper.set(column, column, length);
      for (int outcome = 0; outcome < direction.length; outcome++) {
        direction[outcome] /= length;
      }
      basis[column] = direction;
      factored = column + 1;
    }
    double[] nearest = new double[size];
    nearest[0] = 1;
    for (int row = size - 1; row >= 1; row--) {
      double rest = -dot(points[0], basis[row]);
      for (int column = row + 1; column < size; column++) {
        rest -= upper.get(row, column) * nearest[column];
      }
      nearest[row] = rest / upper.get(row, row);
      nearest[0] -= nearest[row];
    }
    return nearest;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int at = 0; at < a.length; at++) {
      sum += a[at] * b[at];
    }
    return sum;
  }

  private static void subtract(double[] from, double times, double[] vector) {
    for (int at = 0; at < from.length; at++) {
      from[at] -= times * vector[at];
    }
  }
}
