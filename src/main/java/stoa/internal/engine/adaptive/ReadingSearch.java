package stoa.internal.engine.adaptive;

import java.util.List;
import stoa.internal.market.Bundle;
import stoa.internal.market.Objective;
import stoa.internal.market.PriceList;
import stoa.internal.market.Stock;

/**
 * Finds the reading of the tables that does best at one step against a belief: the most expected
 * reward, less the worth of the units sold, over all levels of values and all tables.
 *
 * <p>Counted in money, the chance of rich buyers would outweigh the rest, and prices would stay too
 * high in a poor season. So a gain counts against the size of its market: it is divided by the
 * factor on demand, and by the square of that on values.
 *
 * <p>All prices are scaled together, which keeps the balance that {@code forecast} struck between
 * substitutes and among a bundle's items. The search starts from the believed values and climbs, so
 * it tries about ten lists, each in one pass over the period's options.
 */
final class ReadingSearch {
  /** The first stride and the longest way, in levels. */
  private static final int STRIDE = Posterior.LEVELS_IN_SPREAD / 2;

  private static final int FARTHEST = 3 * Posterior.LEVELS_IN_SPREAD;

  private final DemandTables tables;
  private final PeriodChoices choices;
  private final int step;
  private final Stock stock;
  private final boolean revenue;

  // Running sums over the levels: of their weights, of those times the factor on values, and of
  // the latter by table.
  private final double[] weights;
  private final double[] values;
  private final double[][] valuesByTable;

  // By bundle.
  private final double[] floors;
  private final double[][] worthsByTable;

  private double believedTable;
  private double believedLevel;

  /** The sum that {@link #gain} is making. */
  private double sum;

  ReadingSearch(
      DemandTables tables,
      PeriodChoices choices,
      double[] levels,
      Posterior odds,
      int step,
      Stock stock) {
    this.tables = tables;
    this.choices = choices;
    this.step = step;
    this.stock = stock;
    revenue = tables.scenario().objective() == Objective.REVENUE;
    weights = new double[levels.length + 1];
    values = new double[weights.length];
    valuesByTable = new double[weights.length][tables.size()];
    for (int level = 0; level < levels.length; level++) {
      addLevel(level, levels[level], odds);
    }
    believedTable = Math.min(tables.size() - 1, believedTable / weights[levels.length]);
    believedLevel = believedLevel / weights[levels.length] - (levels.length - 1) / 2.0;
    List<Bundle> bundles = choices.bundles();
    floors = bundles.stream().mapToDouble(tables.scenario()::floor).toArray();
    worthsByTable = new double[bundles.size()][tables.size()];
    for (int table = 0; table < tables.size(); table++) {
      for (int at = 0; at < bundles.size() && valuesByTable[levels.length][table] > 1e-6; at++) {
        worthsByTable[at][table] = tables.worth(table, step, bundles.get(at), stock);
      }
    }
  }

  private void addLevel(int level, double factor, Posterior odds) {
    double share = odds.chance(level) / (factor * factor);
    weights[level + 1] = weights[level] + share;
    values[level + 1] = values[level] + share * factor;
    believedLevel += share * level;
    double[] byTable = valuesByTable[level + 1];
    System.arraycopy(valuesByTable[level], 0, byTable, 0, byTable.length);
    // Two points stand for the odds of the demand.
    double spread = odds.demandSpread(level);
    for (int side = -1; side <= 1; side += 2) {
      double table = tables.position(odds.logDemand(level) + side * spread);
      int lower = (int) table;
      believedTable += share / 2 * table;
      byTable[lower] += share / 2 * factor * (1 - (table - lower));
      byTable[Math.min(lower + 1, byTable.length - 1)] += share / 2 * factor * (table - lower);
    }
  }

  DemandTables.Reading best() {
    PriceList list = choices.writtenOut(tables.between(believedTable, step, stock));
    int start = (int) Math.rint(believedLevel);
    int best = start;
    double most = gain(list, best);
    for (int stride = tables.spreads().values() > 0 ? STRIDE : 0; stride > 0; stride /= 2) {
      int from = best;
      // Down first, as a price that may be too high is usually worse than one too low.
      for (int way = -stride; way <= stride && best == from; way += 2 * stride) {
        for (boolean gaining = true; gaining; ) {
          double gain = gain(list, best + way);
          gaining = beats(gain, most) && Math.abs(best + way - start) <= FARTHEST;
          most = gaining ? gain : most;
          best += gaining ? way : 0;
          gaining &= stride == STRIDE;
        }
      }
    }
    var reading = new DemandTables.Reading(believedTable, scale(best));
    // A price between two tables' may lie between two types' values, and sell no more for it.
    for (int table = (int) believedTable; revenue && table <= Math.ceil(believedTable); table++) {
      double gain = gain(choices.writtenOut(tables.between(table, step, stock)), best);
      if (beats(gain, most)) {
        most = gain;
        reading = new DemandTables.Reading(table, scale(best));
      }
    }
    return reading;
  }

  private static boolean beats(double gain, double most) {
    return gain > most + 1e-9 * Math.abs(most);
  }

  private double scale(int level) {
    return StrictMath.exp(level * tables.spreads().values() / Posterior.LEVELS_IN_SPREAD);
  }

  private double gain(PriceList list, int level) {
    double[] totals = choices.totals(tables.scaled(list, scale(level)));
    sum = 0;
    choices.forEachChoice(
        totals,
        (bundle, probability, value, from, until) -> {
          double share = weights[until] - weights[from];
          double gain =
              revenue
                  ? share * totals[bundle]
                  : (values[until] - values[from]) * value - share * floors[bundle];
          for (int table = 0; table < tables.size(); table++) {
            gain -=
                (valuesByTable[until][table] - valuesByTable[from][table])
                    * worthsByTable[bundle][table];
          }
          sum += probability * gain;
        });
    return sum;
  }
}
