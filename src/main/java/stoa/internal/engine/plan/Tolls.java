package stoa.internal.engine.plan;

import java.util.List;

/** The sweep's dual side: a toll for each row, counted in {@link #unit}s of money. */
final class Tolls {
  /** A little short of the longest step that {@link ItemBlock#response} allows. */
  private static final double STEP = 0.9;

  /** The mean gain of an edge, which makes the sweep the same at any scale of money. */
  final double unit;

  final double[] probability;
  final double[] toll;

  /** The tolls a step further on, which the rates answer. */
  final double[] ahead;

  private final double[] anchor;
  private final double[] response;

  Tolls(Edges edges) {
    probability = new double[edges.rows()];
    toll = new double[edges.rows()];
    ahead = new double[edges.rows()];
    anchor = new double[edges.rows()];
    response = new double[edges.rows()];
    double chances = 0;
    double gains = 0;
    for (int step = 1; step <= edges.steps(); step++) {
      for (int type = edges.firstType(step); type < edges.endType(step); type++) {
        double p = edges.probability[type];
        probability[type + edges.rowShift(step)] = p;
        for (int edge = edges.firstEdge[type]; edge < edges.firstEdge[type + 1]; edge++) {
          chances += p;
          gains += p * edges.gain[edge];
        }
      }
    }
    unit = gains > 0 ? gains / chances : 1;
  }

  /** Raises the toll of each row that is overserved, and lowers the others. */
  void move(List<ItemBlock> blocks, StepSizes sizes) {
    ItemBlock first = blocks.get(0);
    for (ItemBlock other : blocks.subList(1, blocks.size())) {
      for (int row = 0; row < toll.length; row++) {
        first.served[row] += other.served[row];
        first.response[row] += other.response[row];
      }
    }
    double step = STEP * sizes.primalWeight();
    for (int row = 0; row < toll.length; row++) {
      response[row] = first.response[row];
      double stepped =
          response[row] > Double.MIN_NORMAL
              ? Math.max(0, toll[row] + step * (first.served[row] - 1) / response[row])
              : 0;
      ahead[row] = 2 * stepped - toll[row];
      toll[row] = sizes.next(toll[row], stepped, anchor[row]);
    }
  }

  /** The tolls' part of the bound, in money. */
  double expected() {
    double sum = 0;
    for (int row = 0; row < toll.length; row++) {
      sum += probability[row] * (toll[row] * unit);
    }
    return sum;
  }

  /** The squared distance from the anchor. */
  double distance() {
    double sum = 0;
    for (int row = 0; row < toll.length; row++) {
      double moved = toll[row] - anchor[row];
      sum += probability[row] * response[row] * moved * moved;
    }
    return sum / STEP;
  }

  void anchor() {
    System.arraycopy(toll, 0, anchor, 0, toll.length);
  }
}
