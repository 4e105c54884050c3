package stoa.internal.engine.choice;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import stoa.internal.engine.plan.Simplex;
import stoa.internal.market.AllowedPrices;
import stoa.internal.market.PriceList;

/**
 * Prices at which types take the options given to them, where some options are bundles.
 *
 * <p>Sums of prices have no greatest solution, so small LPs take the place of {@link ChoicePrices}:
 * one finds the prices with the widest margin, and one those with the most revenue. They ignore
 * ticks, ladders and ties, so what they give are candidates, to be tried on the buyers.
 */
final class BundlePrices {
  /** Beyond this many items, only the straight way from the best prices to the safest is tried. */
  private static final int MOST_NEIGHBOURS = 4;

  private final StepOptions options;
  private final int width;
  private final double scale;
  private final boolean[] sells;
  private final double[] revenue;

  /** Over each slot's price as a share of {@link #scale}, and then the margin. */
  private final Simplex program = new Simplex(Simplex.Use.BUNDLE_PRICES);

  /**
   * For the choices of the first {@code types} types. An item that none of them takes is off sale.
   */
  BundlePrices(StepOptions options, int[] choices, int types) {
    this.options = options;
    width = options.width();
    scale = Arrays.stream(options.value).max().orElse(1);
    sells = new boolean[width];
    revenue = new double[width + 1];
    for (int type = 0; type < types; type++) {
      for (int slot :
          choices[type] == StepOptions.NONE ? new int[0] : options.slots[choices[type]]) {
        sells[slot] = true;
        revenue[slot] += options.probability[type];
      }
    }
    for (int type = 0; type < types; type++) {
      for (int rival = options.firstOption[type]; rival < options.firstOption[type + 1]; rival++) {
        if (IntStream.of(options.slots[rival]).allMatch(slot -> sells[slot])) {
          prefer(choices[type], rival == choices[type] ? StepOptions.NONE : rival);
        }
      }
    }
    for (int slot = 0; slot < width; slot++) {
      program.atLeast(unit(slot), options.allowed[slot].least() / scale);
      program.atMost(unit(slot), options.allowed[slot].near(scale) / scale);
    }
    program.atMost(unit(width), 1);
  }

  private void prefer(int option, int rival) {
    double[] row = unit(width);
    double room = 0;
    if (option != StepOptions.NONE) {
      IntStream.of(options.slots[option]).forEach(slot -> row[slot]++);
      room += options.value[option];
    }
    if (rival != StepOptions.NONE) {
      IntStream.of(options.slots[rival]).forEach(slot -> row[slot]--);
      room -= options.value[rival];
    }
    program.atMost(row, room / scale);
  }

  private double[] unit(int position) {
    double[] row = new double[width + 1];
    row[position] = 1;
    return row;
  }

  boolean exist() {
    return program.maximise(unit(width)) != null;
  }

  /** Allowed prices at and around the best and the safest. */
  void forEachCandidate(Consumer<double[]> visitor) {
    double[] safest = program.maximise(unit(width));
    double[] best = program.maximise(revenue);
    if (safest == null || best == null) {
      return;
    }
    for (double share = 1; share > 1e-10; share /= 8) {
      double[] prices = new double[width];
      for (int slot = 0; slot < width; slot++) {
        prices[slot] = allowed(slot, best[slot] + share * (safest[slot] - best[slot]));
      }
      visitor.accept(prices);
    }
    if (width <= MOST_NEIGHBOURS) {
      neighbours(best, new double[width], 0, visitor);
    }
  }

  private void neighbours(double[] around, double[] prices, int slot, Consumer<double[]> visitor) {
    if (slot == width) {
      visitor.accept(prices.clone());
      return;
    }
    AllowedPrices allowed = options.allowed[slot];
    double middle = allowed(slot, around[slot] + 1e-12);
    for (double price :
        sells[slot]
            ? new double[] {
              middle,
              allowed.above(middle),
              allowed.below(middle),
              allowed.below(allowed.below(middle))
            }
            : new double[] {middle}) {
      prices[slot] = price == AllowedPrices.NONE ? middle : price;
      neighbours(around, prices, slot + 1, visitor);
    }
  }

  private double allowed(int slot, double share) {
    return sells[slot] ? options.allowed[slot].near(share * scale) : PriceList.NOT_OFFERED;
  }
}
