package stoa.internal.engine.plan;

import java.util.BitSet;

/**
 * The columns that sell or nearly do, in order, each with its rate. Near the optimum they are a
 * small part of the market, and the sweep's rounds touch no others.
 */
final class ActiveColumns {
  /** Added to each gain, in {@link Tolls#unit}s, lest a tiny one make its rate jumpy. */
  private static final double LEAST_GAIN = 0.3;

  /** A step's columns lie from {@code end[step - 1]} to {@code end[step]}. */
  final int[] end;

  final int[] column;
  final int[] row;
  final int[] item;
  final double[] gain;

  /** The surplus that moves the rate by 1 in a round, at primal weight 1. */
  final double[] damping;

  /** The most that the rate moves, at primal weight 1, if each toll moves by its weight. */
  final double[] reach;

  final double[] rate;
  final double[] anchor;

  ActiveColumns(int steps, int size) {
    end = new int[steps + 1];
    column = new int[size];
    row = new int[size];
    item = new int[size];
    gain = new double[size];
    damping = new double[size];
    reach = new double[size];
    rate = new double[size];
    anchor = new double[size];
  }

  /**
   * How far an edge's toll is reckoned to move. Any weights give safe steps; these let the toll of
   * a rare, rich type keep up with the rest, and do not let a common one slow them down.
   */
  static double weight(double gain, double probability) {
    return 1 + gain / (1 + probability * gain);
  }

  int size() {
    return column.length;
  }

  /** The marked columns and those that sell here, with their rates. */
  ActiveColumns next(Edges edges, BitSet marked, double unit, boolean atAnchor) {
    for (int at = 0; at < size(); at++) {
      if (rate[at] > 0) {
        marked.set(column[at]);
      }
    }
    var next = new ActiveColumns(edges.steps(), marked.cardinality());
    for (int at = 0, old = 0, found = -1; at < next.size(); at++) {
      found = marked.nextSetBit(found + 1);
      next.column[at] = found;
      while (old < size() && column[old] < found) {
        old++;
      }
      if (old < size() && column[old] == found) {
        next.rate[at] = rate[old];
        next.anchor[at] = atAnchor ? rate[old] : anchor[old];
      }
    }
    double[] stock = edges.supply.clone();
    for (int step = 1; step <= edges.steps(); step++) {
      next.describeStep(step, edges, unit, stock);
    }
    return next;
  }

  private void describeStep(int step, Edges edges, double unit, double[] stock) {
    int at = end[step - 1];
    int shift = edges.columnShift(step);
    int rowShift = edges.rowShift(step);
    for (int type = edges.firstType(step), endType = edges.endType(step); type < endType; type++) {
      for (; at < size() && column[at] - shift < edges.firstEdge[type + 1]; at++) {
        row[at] = type + rowShift;
        item[at] = edges.item[column[at] - shift];
        gain[at] = edges.gain[column[at] - shift] / unit;
        // A rate is per unit, so with many units left it must move that much more slowly.
        damping[at] = (gain[at] + LEAST_GAIN) * Math.max(1, stock[item[at]]);
        stock[item[at]] *= 1 - edges.probability[type] * rate[at];
      }
    }
    end[step] = at;
  }
}
