package stoa.internal.engine.lottery;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Amounts;
import stoa.internal.market.BuyerType;
import stoa.internal.market.Item;

/**
 * One step's types and the k items that the shadow may sell. An <em>outcome</em> is one of those
 * items, or {@link #pass}, which comes last.
 *
 * <p>Chances lie on a grid of 2⁻⁵² and scaled gains on one of 2⁻⁴⁵. Sums and differences are then
 * exact, so the LP and its duals need no tolerance.
 */
final class StepMarket {
  private static final double CHANCE_GRID = 0x1p-52;
  private static final double GAIN_GRID = 0x1p-45;

  final int types;
  final int pass;
  final int[] item;
  final double[] floor;
  final double[] probability;

  /** By type and outcome, in money. */
  final Matrix value;

  /** By type and outcome: value less floor, over {@link #scale}. */
  final Matrix gain;

  /** A power of two, so that whole values that tie still tie once scaled. */
  final double scale;

  /**
   * By item, the types that gain from it, the richest first and equals in the order listed; null if
   * some type gains from two.
   */
  final int @Nullable [][] takers;

  StepMarket(List<Item> items, List<BuyerType> buyerTypes, int[] sellable) {
    pass = sellable.length;
    item = sellable;
    floor = new double[pass + 1];
    for (int outcome = 0; outcome < pass; outcome++) {
      floor[outcome] = items.get(item[outcome]).floor();
    }
    types = buyerTypes.size();
    probability = new double[types];
    value = new Matrix(types, pass + 1);
    gain = new Matrix(types, pass + 1);
    double top = Double.MIN_NORMAL;
    for (int type = 0; type < types; type++) {
      probability[type] = Math.rint(buyerTypes.get(type).probability() / CHANCE_GRID) * CHANCE_GRID;
      double most = readValues(type, buyerTypes.get(type).values());
      top = probability[type] > 0 && most > top ? most : top;
    }
    scale = Math.scalb(1.0, Math.getExponent(top) + 1);
    double inverse = 1 / scale;
    for (int type = 0; type < types; type++) {
      for (int outcome = 0; outcome < pass; outcome++) {
        gain.set(type, outcome, onGrid((value.get(type, outcome) - floor[outcome]) * inverse));
      }
    }
    takers =
        hasChoice() ? null : IntStream.range(0, pass).mapToObj(this::takers).toArray(int[][]::new);
  }

  /** A quota, rounded down to the grid. */
  static double quotaOnGrid(double quota) {
    return Math.floor(quota / CHANCE_GRID) * CHANCE_GRID;
  }

  private boolean hasChoice() {
    for (int type = 0; type < types; type++) {
      int wanted = 0;
      for (int outcome = 0; outcome < pass; outcome++) {
        if (open(type, outcome, 0) && ++wanted > 1) {
          return true;
        }
      }
    }
    return false;
  }

  private int[] takers(int outcome) {
    return IntStream.range(0, types)
        .filter(type -> open(type, outcome, 0))
        .boxed()
        .sorted(Comparator.comparingDouble(type -> -gain.get(type, outcome)))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Copies a type's values for the outcomes, and returns its greatest gain in money. */
  private double readValues(int type, Amounts values) {
    double most = 0;
    for (int outcome = 0; outcome < pass; outcome++) {
      value.set(type, outcome, values.get(item[outcome], 0));
      most = Math.max(most, value.get(type, outcome) - floor[outcome]);
    }
    return most;
  }

  /**
   * The least that an item is sold for, scaled, which keeps prices positive. It follows what the
   * step is worth, because a fixed share of one huge, unlikely value would price everyone else out.
   */
  double reserve(double[] quota) {
    double worth = 0;
    for (int type = 0; type < types; type++) {
      for (int outcome = 0; outcome < pass; outcome++) {
        double chance = Math.min(probability[type], quota[outcome]);
        worth = Math.max(worth, chance * gain.get(type, outcome));
      }
    }
    return onGrid(Math.max(5e-11, 1e-7 * worth));
  }

  /** A type's gain from an outcome, less the reserve if it is an item. */
  double net(int type, int outcome, double reserve) {
    return outcome == pass ? 0 : gain.get(type, outcome) - reserve;
  }

  /** Whether the LP may give this outcome to this type. */
  boolean open(int type, int outcome, double reserve) {
    return probability[type] > 0 && (outcome == pass || gain.get(type, outcome) > reserve);
  }

  private static double onGrid(double gain) {
    return Math.rint(gain / GAIN_GRID) * GAIN_GRID;
  }
}
