package stoa.internal.engine.lottery;

import java.util.Arrays;

/** A small table of numbers in one array, which is many times cheaper to make than nested ones. */
final class Matrix {
  private final int columns;
  private final double[] cells;

  Matrix(int rows, int columns) {
    this.columns = columns;
    cells = new double[rows * columns];
  }

  double get(int row, int column) {
    return cells[row * columns + column];
  }

  void set(int row, int column, double value) {
    cells[row * columns + column] = value;
  }

  void add(int row, int column, double change) {
    cells[row * columns + column] += change;
  }

  /** Lowers a cell to a limit, if it is above it. */
  void lower(int row, int column, double limit) {
    if (limit < get(row, column)) {
      set(row, column, limit);
    }
  }

  Matrix filled(double value) {
    Arrays.fill(cells, value);
    return this;
  }

  /** The least cell above a limit, or infinity. */
  double leastAbove(double limit) {
    double least = Double.POSITIVE_INFINITY;
    for (double cell : cells) {
      least = cell > limit && cell < least ? cell : least;
    }
    return least;
  }
}
