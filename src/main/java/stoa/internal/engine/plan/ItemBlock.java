package stoa.internal.engine.plan;

import static stoa.internal.engine.plan.StepSizes.positive;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The sweep's passes over a range of the items. Blocks meet only in the tolls, so they can run side
 * by side. All types of a step see an item's stock and worth as they stood before that step.
 *
 * <p>Each pass has a method for one step, which the JIT compiles far sooner than one long loop.
 */
final class ItemBlock {
  /** Smaller markets keep to one block, and save the cost of adding up two. */
  private static final int WORTH_SPLITTING = 200_000;

  /** By row: the chance of getting one of this block's items, if the type comes. */
  final double[] served;

  /**
   * By row: a bound on how fast {@link #served} moves with the tolls, directly or through the
   * stock. As in Gershgorin's theorem, it gives each toll its own safe step.
   */
  final double[] response;

  private final Edges edges;
  private final Tolls tolls;
  private final int[] firstEdge;
  private final int[] endEdge;
  private final double[] worth;
  private final double[] stock;

  /** By item: how far the tolls can move its worth, going backward, or its stock, going forward. */
  private final double[] drift;

  private final double[] change;
  private final BitSet marked = new BitSet();
  private ActiveColumns active;

  private ItemBlock(Edges edges, Tolls tolls, int firstItem, int endItem) {
    this.edges = edges;
    this.tolls = tolls;
    firstEdge = edges.firstEdgesFrom(firstItem);
    endEdge = edges.firstEdgesFrom(endItem);
    served = new double[edges.rows()];
    response = new double[edges.rows()];
    worth = new double[edges.items()];
    stock = new double[edges.items()];
    drift = new double[edges.items()];
    change = new double[edges.widest()];
    active = new ActiveColumns(edges.steps(), 0);
  }

  /** One block, or two with about half of the columns each. */
  static List<ItemBlock> split(Edges edges, Tolls tolls) {
    int middle = edges.columns() < WORTH_SPLITTING ? 0 : edges.medianItem();
    var last = new ItemBlock(edges, tolls, middle, edges.items());
    return middle == 0 ? List.of(last) : List.of(new ItemBlock(edges, tolls, 0, middle), last);
  }

  ActiveColumns active() {
    return active;
  }

  /** Moves each rate by its surplus: the gain, less the toll and what the unit is worth later. */
  void round(StepSizes sizes) {
    Arrays.fill(worth, 0);
    Arrays.fill(drift, 0);
    for (int step = edges.steps(); step >= 1; step--) {
      backward(active.end[step - 1], active.end[step], sizes);
    }
    forward();
  }

  private void backward(int first, int end, StepSizes sizes) {
    for (int at = first; at < end; at++) {
      int item = active.item[at];
      double p = tolls.probability[active.row[at]];
      double surplus = active.gain[at] - tolls.ahead[active.row[at]] - worth[item];
      double damping = sizes.primalWeight() * active.damping[at];
      double free = active.rate[at] + surplus / damping;
      double rate = free > 1 ? 1 : positive(free);
      double moved = rate - active.rate[at];
      change[at - first] = p * (rate * surplus - 0.5 * damping * moved * moved);
      active.rate[at] = sizes.next(active.rate[at], rate, active.anchor[at]);

      double weight = ActiveColumns.weight(active.gain[at], p);
      active.reach[at] = (weight + drift[item]) / active.damping[at];
      drift[item] += p * rate * (weight - drift[item]);
    }
    for (int at = first; at < end; at++) {
      worth[active.item[at]] += change[at - first];
    }
  }

  /** Runs the stock down by the rates, which a reflection may have thrown outside [0, 1]. */
  private void forward() {
    System.arraycopy(edges.supply, 0, stock, 0, stock.length);
    Arrays.fill(drift, 0);
    Arrays.fill(served, 0);
    Arrays.fill(response, 0);
    for (int step = 1; step <= edges.steps(); step++) {
      forward(active.end[step - 1], active.end[step]);
    }
  }

  private void forward(int first, int end) {
    for (int at = first; at < end; at++) {
      int item = active.item[at];
      int row = active.row[at];
      double share = active.rate[at] * stock[item];
      double direct = Math.abs(stock[item]) * active.reach[at];
      double inherited = Math.abs(active.rate[at] * drift[item]);
      served[row] += share;
      response[row] +=
          (direct + inherited) / ActiveColumns.weight(active.gain[at], tolls.probability[row]);
      drift[item] += tolls.probability[row] * (direct - inherited);
      change[at - first] = tolls.probability[row] * share;
    }
    for (int at = first; at < end; at++) {
      stock[active.item[at]] -= change[at - first];
    }
  }

  /**
   * Works out each unit's true worth under the tolls, over all its edges, and marks those that
   * would sell if their gain were larger by the share {@code margin}.
   */
  void scan(double margin) {
    marked.clear();
    Arrays.fill(worth, 0);
    int[] wanted = new int[change.length];
    for (int step = edges.steps(); step >= 1; step--) {
      scan(step, margin, wanted);
    }
  }

  private void scan(int step, double margin, int[] wanted) {
    int shift = edges.columnShift(step);
    int rowShift = edges.rowShift(step);
    int count = 0;
    for (int type = edges.firstType(step), endType = edges.endType(step); type < endType; type++) {
      double toll = tolls.toll[type + rowShift] * tolls.unit;
      for (int edge = firstEdge[type]; edge < endEdge[type]; edge++) {
        double surplus = edges.gain[edge] - toll - worth[edges.item[edge]];
        if (surplus > -margin * edges.gain[edge]) {
          marked.set(edge + shift);
          wanted[count] = edges.item[edge];
          change[count++] = edges.probability[type] * positive(surplus);
        }
      }
    }
    for (int at = 0; at < count; at++) {
      worth[wanted[at]] += change[at];
    }
  }

  /** This block's part of the bound, just after a scan. */
  double worth() {
    double sum = 0;
    for (int item = 0; item < worth.length; item++) {
      sum += edges.supply[item] * worth[item];
    }
    return sum;
  }

  /** Makes active the columns that the last scan marked. */
  void activate(boolean atAnchor) {
    active = active.next(edges, marked, tolls.unit, atAnchor);
    round(StepSizes.MEASURE_ONLY);
  }

  /** The rates' squared distance from the anchor. */
  double distance() {
    System.arraycopy(edges.supply, 0, stock, 0, stock.length);
    double sum = 0;
    for (int at = 0; at < active.size(); at++) {
      double p = tolls.probability[active.row[at]];
      double moved = active.rate[at] - active.anchor[at];
      sum += p * stock[active.item[at]] * active.damping[at] * moved * moved;
      stock[active.item[at]] *= 1 - p * active.rate[at];
    }
    return sum;
  }
}
