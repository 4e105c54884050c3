package stoa.internal.engine.plan;

import java.util.List;

/**
 * A feasible allocation made from the sweep's rates. A row that is overserved is scaled down, and
 * one that pays a toll is topped up, since at the optimum it is full.
 */
final class FeasibleAllocation {
  private final int[][] columns;
  private final double[][] sold;
  private double value;

  FeasibleAllocation(Edges edges, Tolls tolls, List<ActiveColumns> lists) {
    columns = lists.stream().map(list -> list.column).toArray(int[][]::new);
    sold = lists.stream().map(list -> new double[list.size()]).toArray(double[][]::new);
    double[] stock = edges.supply.clone();
    double[] served = new double[edges.rows()];
    for (int step = 1; step <= edges.steps(); step++) {
      for (int lane = 0; lane < lists.size(); lane++) {
        ActiveColumns list = lists.get(lane);
        for (int at = list.end[step - 1]; at < list.end[step]; at++) {
          served[list.row[at]] += list.rate[at] * stock[list.item[at]];
        }
      }
      for (int lane = 0; lane < lists.size(); lane++) {
        sell(step, lists.get(lane), tolls, served, stock, sold[lane]);
      }
    }
    value *= tolls.unit;
  }

  private void sell(
      int step, ActiveColumns list, Tolls tolls, double[] served, double[] stock, double[] sold) {
    for (int at = list.end[step - 1]; at < list.end[step]; at++) {
      int row = list.row[at];
      boolean fill = served[row] > 1 || (served[row] > 0 && tolls.toll[row] > 0);
      double rate = fill ? Math.min(1, list.rate[at] / served[row]) : list.rate[at];
      sold[at] = tolls.probability[row] * rate * stock[list.item[at]];
      value += sold[at] * list.gain[at];
    }
    for (int at = list.end[step - 1]; at < list.end[step]; at++) {
      stock[list.item[at]] = StepSizes.positive(stock[list.item[at]] - sold[at]);
    }
  }

  double value() {
    return value;
  }

  void writeTo(double[] allocation) {
    for (int lane = 0; lane < columns.length; lane++) {
      for (int at = 0; at < columns[lane].length; at++) {
        allocation[columns[lane][at]] = sold[lane][at];
      }
    }
  }
}
