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

  FeasibleAllocation(Edges edges, Tolls tolls, List<ActiveColumns> byBlock) {
    columns = byBlock.stream().map(active -> active.column).toArray(int[][]::new);
    sold = byBlock.stream().map(active -> new double[active.size()]).toArray(double[][]::new);
    double[] stock = edges.supply.clone();
    double[] served = new double[edges.rows()];
    for (int step = 1; step <= edges.steps(); step++) {
      for (int block = 0; block < byBlock.size(); block++) {
        ActiveColumns active = byBlock.get(block);
        for (int at = active.end[step - 1]; at < active.end[step]; at++) {
          served[active.row[at]] += active.rate[at] * stock[active.item[at]];
        }
      }
      for (int block = 0; block < byBlock.size(); block++) {
        sell(step, byBlock.get(block), tolls, served, stock, sold[block]);
      }
    }
    value *= tolls.unit;
  }

  private void sell(
      int step, ActiveColumns active, Tolls tolls, double[] served, double[] stock, double[] sold) {
    for (int at = active.end[step - 1]; at < active.end[step]; at++) {
      int row = active.row[at];
      boolean fill = served[row] > 1 || (served[row] > 0 && tolls.toll[row] > 0);
      double rate = fill ? Math.min(1, active.rate[at] / served[row]) : active.rate[at];
      sold[at] = tolls.probability[row] * rate * stock[active.item[at]];
      value += sold[at] * active.gain[at];
    }
    for (int at = active.end[step - 1]; at < active.end[step]; at++) {
      stock[active.item[at]] = StepSizes.positive(stock[active.item[at]] - sold[at]);
    }
  }

  double value() {
    return value;
  }

  void writeTo(double[] allocation) {
    for (int block = 0; block < columns.length; block++) {
      for (int at = 0; at < columns[block].length; at++) {
        allocation[columns[block][at]] = sold[block][at];
      }
    }
  }
}
