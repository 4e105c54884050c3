package stoa.internal.lab.stays;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * A product of factors, such as one for the weekday and one for the time of year, each believed as
 * far as the data go.
 *
 * <p>Each pass fits every factor in turn to what the others leave. A group's factor is (observed +
 * k) / (expected + k), where k is the noise over the variance between groups, found by the method
 * of moments: the credibility of Bühlmann and Straub (1970). A factor whose groups differ by no
 * more than chance stays at 1, so a thin history gives a flat model, and the passes stop by
 * themselves.
 */
final class Effects {
  private static final int PASSES = 8;

  /** A Gaussian kernel has the weight of this many widths. */
  private static final double KERNEL_SPAN = 2.5;

  /**
   * One factor for each group.
   *
   * @param width in days, of the kernel that lets the factors vary over the year; 0 if they do not
   */
  record Effect(int groups, ToIntFunction<Cell> group, int width) {
    static Effect seasonal(int width) {
      return new Effect(1, cell -> 0, width);
    }

    private int days() {
      return width == 0 ? 1 : Cell.DAYS_OF_YEAR;
    }

    private int slot(Cell cell, int dayOfYear) {
      return group.applyAsInt(cell) * days() + (width == 0 ? 0 : dayOfYear);
    }
  }

  /** The data that a model is fitted to. */
  interface Evidence {
    /**
     * Sets, by cell, what was observed and what the model expects, in units of one guest.
     *
     * @param factors the model's present product for each cell
     * @return the variance of what is observed, for each unit expected
     */
    double compare(double[] factors, double[] observed, double[] expected);
  }

  private final List<Effect> effects;
  private final double[][] factors;

  Effects(List<Effect> effects, List<Cell> cells, Evidence evidence) {
    this.effects = effects;
    factors = new double[effects.size()][];
    int[] days = cells.stream().mapToInt(cell -> Cell.dayOfYear(cell.day())).toArray();
    int[][] slots = new int[factors.length][cells.size()];
    for (int at = 0; at < factors.length; at++) {
      Effect effect = effects.get(at);
      factors[at] = ones(effect.groups * effect.days());
      Arrays.setAll(slots[at], cell -> effect.slot(cells.get(cell), days[cell]));
    }
    double[] product = ones(days.length);
    double[] observed = new double[days.length];
    double[] expected = new double[days.length];
    double noise = evidence.compare(product, observed, expected);
    for (int turn = 0, idle = 0;
        turn < PASSES * factors.length && idle++ < factors.length;
        turn++) {
      int at = turn % factors.length;
      double[] change =
          change(
              effects.get(at), sums(slots[at], observed, at), sums(slots[at], expected, at), noise);
      if (change.length > 0) {
        for (int slot = 0; slot < change.length; slot++) {
          factors[at][slot] *= change[slot];
        }
        for (int cell = 0; cell < product.length; cell++) {
          product[cell] *= change[slots[at][cell]];
        }
        noise = evidence.compare(product, observed, expected);
        idle = 0;
      }
    }
  }

  double at(Cell cell) {
    int dayOfYear = Cell.dayOfYear(cell.day());
    double product = 1;
    for (int at = 0; at < factors.length; at++) {
      product *= factors[at][effects.get(at).slot(cell, dayOfYear)];
    }
    return product;
  }

  private static double[] ones(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return ones;
  }

  private double[] sums(int[] slots, double[] byCell, int effect) {
    double[] sums = new double[factors[effect].length];
    for (int cell = 0; cell < slots.length; cell++) {
      sums[slots[cell]] += byCell[cell];
    }
    return sums;
  }

  /** What to multiply an effect's factors by; empty if the data show no reason to. */
  private static double[] change(
      Effect effect, double[] observed, double[] expected, double noise) {
    double variance = varianceBetweenGroups(effect, observed, expected, noise);
    if (!(variance > 0)) {
      return new double[0];
    }
    double prior = noise / variance;
    double[] seen = smoothed(observed, effect.width);
    double[] foreseen = smoothed(expected, effect.width);
    return IntStream.range(0, seen.length)
        .mapToDouble(slot -> (seen[slot] + prior) / (foreseen[slot] + prior))
        .toArray();
  }

  /** What Pearson's statistic shows beyond chance and one standard deviation of chance. */
  private static double varianceBetweenGroups(
      Effect effect, double[] observed, double[] expected, double noise) {
    int days = effect.days();
    int block = Math.max(1, (int) (KERNEL_SPAN * effect.width));
    double pearson = 0;
    int blocks = 0;
    for (int start = 0; start < observed.length; start += days) {
      for (int from = start; from < start + days; from += block) {
        int to = Math.min(from + block, start + days);
        double foreseen = Arrays.stream(expected, from, to).sum();
        if (foreseen > 0) {
          double excess = Arrays.stream(observed, from, to).sum() - foreseen;
          // A block that expects next to nothing would turn one guest into strong evidence.
          pearson += excess * excess / Math.max(1, foreseen);
          blocks++;
        }
      }
    }
    return (pearson - noise * (blocks + Math.sqrt(2.0 * blocks))) / Arrays.stream(expected).sum();
  }

  /** Sums by group and then by day of the year, under a Gaussian kernel whose peak is 1. */
  static double[] smoothed(double[] sums, int width) {
    if (width == 0) {
      return sums;
    }
    int days = Cell.DAYS_OF_YEAR;
    double[] smoothed = new double[sums.length];
    for (int apart = -3 * width; apart <= 3 * width; apart++) {
      double weight = StrictMath.exp(-0.5 * apart * apart / (width * width));
      for (int start = 0; start < sums.length; start += days) {
        for (int day = 0; day < days; day++) {
          smoothed[start + day] += weight * sums[start + (day + apart + days) % days];
        }
      }
    }
    return smoothed;
  }
}
