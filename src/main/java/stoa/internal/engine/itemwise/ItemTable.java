package stoa.internal.engine.itemwise;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import stoa.internal.engine.choice.SalesCurve;
import stoa.internal.market.PriceList;

/**
 * One item's price and the worth of its last unit, by time and by units left.
 *
 * <p>With U(n) the value of n units and D = U(n) − U(n − 1), a step back adds gain − chance · D at
 * the point posted (Gallego and van Ryzin, 1994). A <em>row</em> of the table is one step, or in a
 * large market several; steps that seldom want the item are then also taken several at a time.
 */
final class ItemTable {
  /** Steps are merged while the chance of a request in them stays below this. */
  private static final double MOST_CHANCE = 0.15;

  final ItemDemand demand;
  private final int levels;
  private final boolean merges;

  /** By phase, and one past the last. */
  private final int[] firstRow;

  private final int[] lastStep;
  private final double[] prices;
  private final float[] worths;

  /**
   * @param requestsInRow the expected requests that a row covers, or 0 for a row a step
   */
  ItemTable(ItemDemand demand, int levels, double requestsInRow) {
    this.demand = demand;
    this.levels = levels;
    merges = requestsInRow > 0;
    firstRow = new int[demand.size() + 1];
    IntStream.Builder ends = IntStream.builder();
    for (int at = 0; at < demand.size(); at++) {
      Phase phase = demand.phases.get(at);
      long rows = merges ? parts(phase.steps, demand.chance(at) / requestsInRow) : phase.steps;
      for (long row = 1; row <= rows; row++) {
        ends.add(phase.first - 1 + (int) (phase.steps * row / rows));
      }
      firstRow[at + 1] = firstRow[at] + (int) rows;
    }
    lastStep = ends.build().toArray();
    prices = new double[lastStep.length * levels];
    worths = new float[prices.length];
  }

  private static int parts(int steps, double partsInStep) {
    return (int) Math.max(1, Math.min(steps, Math.ceil(steps * partsInStep)));
  }

  /** About how many cells one pass over a table like this one works out. */
  static double work(ItemDemand demand, boolean merges) {
    return demand.levels()
        * (merges
            ? Math.min(demand.steps(), demand.size() + demand.expected() / MOST_CHANCE)
            : demand.steps());
  }

  double price(int step, int units) {
    return prices[cell(step, units)];
  }

  double worth(int step, int units) {
    return worths[cell(step, units)];
  }

  int sameUntil(int step) {
    int row = cell(step, 1) / levels;
    return row == lastStep.length - 1 ? Integer.MAX_VALUE : lastStep[row];
  }

  /** A step that does not want the item has the row of the next that does, or else the last. */
  private int cell(int step, int units) {
    int found = Arrays.binarySearch(lastStep, step);
    int row = Math.min(lastStep.length - 1, found < 0 ? -found - 1 : found);
    return row * levels + Math.min(units, levels) - 1;
  }

  /** Posts the best price at each time and stock, and returns the gain from the full supply. */
  double postBest(List<SalesCurve> curves) {
    return passBack(curves, Double.NaN);
  }

  /** Posts one price throughout, and returns the expected gain from the full supply. */
  double postOne(List<SalesCurve> curves, double price) {
    return passBack(curves, price);
  }

  /** Posts the best price for a worth that is given, by step, and is the same for every unit. */
  void postFor(List<SalesCurve> curves, IntToDoubleFunction worthAt) {
    for (int at = 0; at < demand.size(); at++) {
      for (int row = firstRow[at]; row < firstRow[at + 1]; row++) {
        double worth = worthAt.applyAsDouble(lastStep[row]);
        Arrays.fill(worths, row * levels, (row + 1) * levels, (float) worth);
        Arrays.fill(prices, row * levels, (row + 1) * levels, curves.get(at).bestPrice(worth));
      }
    }
  }

  void postAlways(double price, double worth) {
    Arrays.fill(prices, price);
    Arrays.fill(worths, (float) worth);
  }

  private double passBack(List<SalesCurve> curves, double only) {
    double[] value = new double[levels + 1];
    for (int at = demand.size() - 1; at >= 0; at--) {
      SalesCurve curve = curves.get(at);
      int posted = Double.isNaN(only) ? -1 : curve.pointAt(only);

      for (int row = firstRow[at + 1] - 1; row >= firstRow[at]; row--) {
        int steps =
            lastStep[row]
                - (row == firstRow[at] ? demand.phases.get(at).first - 1 : lastStep[row - 1]);
        int parts = merges ? parts(steps, demand.chance(at) / MOST_CHANCE) : steps;
        double merged = (double) steps / parts;
        for (int part = 0; part < parts; part++) {
          int cell = part == parts / 2 ? row * levels : -1;
          if (posted < 0) {
            stepBack(value, curve, merged, cell);
          } else {
            stepBack(value, merged * curve.gain(posted), merged * curve.chance(posted), cell);
          }
        }
      }
    }
    if (!Double.isNaN(only)) {
      Arrays.fill(prices, only);
    }
    return value[levels];
  }

  /** At the best prices, which go into the row that starts at {@code cell} unless that is -1. */
  private void stepBack(double[] value, SalesCurve curve, double steps, int cell) {
    for (int units = levels; units >= 1; units--) {
      double worth = value[units] - value[units - 1];
      int point = curve.best(worth);
      if (cell >= 0) {
        worths[cell + units - 1] = (float) worth;
        prices[cell + units - 1] = curve.post(point, worth);
      }
      value[units] += steps * (curve.gain(point) - curve.chance(point) * worth);
    }
  }

  /** The same at one price, which brings this gain and this chance of a sale. */
  private void stepBack(double[] value, double gain, double chance, int cell) {
    for (int units = 1; units <= levels && cell >= 0; units++) {
      worths[cell + units - 1] = (float) (value[units] - value[units - 1]);
    }
    for (int units = levels; units >= 1; units--) {
      value[units] += gain - chance * (value[units] - value[units - 1]);
    }
  }

  /** Tells each phase this item's price and worth in each sampled run. */
  void publish() {
    for (int at = 0; at < demand.size(); at++) {
      Phase phase = demand.phases.get(at);
      int slot = demand.slot(at);
      int row = cell(phase.middle(), 1);
      for (int run = 0; run < phase.units.length; run++) {
        int units = Math.min(levels, phase.units[run][slot]);
        phase.prices[run][slot] = units == 0 ? PriceList.NOT_OFFERED : prices[row + units - 1];
        phase.worths[run][slot] = units == 0 ? 0 : worths[row + units - 1];
      }
    }
  }

  /** Lets go of the phases, which only the search needs. */
  void finish() {
    demand.phases.clear();
  }
}
