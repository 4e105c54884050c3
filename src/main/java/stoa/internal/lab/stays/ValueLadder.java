package stoa.internal.lab.stays;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What guests would pay, as a few multiples of the usual rate.
 *
 * @param least the lowest multiple that a price for revenue may be by default
 * @param most the highest
 * @param elasticity 0 if the values are what guests paid
 */
record ValueLadder(List<Rung> rungs, double least, double most, double elasticity) {
  /** For a history too thin to show anything but the seller's own rates. */
  static final ValueLadder OWN_RATE = new ValueLadder(List.of(new Rung(1, 1)), 1, 1, 0);

  static final int RUNGS = 15;

  /** The rails leave out this share of the rates paid, at each end. */
  private static final double OUTLIERS = 0.02;

  /** So many guests for each who paid the usual rate. */
  record Rung(double multiple, double guests) {}

  static ValueLadder elastic(double elasticity) {
    double step = (Elasticity.MOST_MULTIPLE - Elasticity.LEAST_MULTIPLE) / (RUNGS - 1);
    List<Rung> rungs =
        IntStream.range(0, RUNGS)
            .mapToObj(
                rung -> {
                  double multiple = Elasticity.LEAST_MULTIPLE + rung * step;
                  double above =
                      rung == RUNGS - 1 ? 0 : Elasticity.demand(elasticity, multiple + step);
                  return new Rung(multiple, Elasticity.demand(elasticity, multiple) - above);
                })
            .toList();
    return new ValueLadder(rungs, Elasticity.LEAST_MULTIPLE, Elasticity.MOST_MULTIPLE, elasticity);
  }

  /**
   * From what guests paid, in equal shares. For revenue a share has its least value, so that all of
   * it would pay that price, and for welfare its mean.
   *
   * @param ratios of what was paid to what such a guest usually pays
   * @param toNights of what was paid to the nights' usual rates
   */
  static ValueLadder paid(double[] ratios, double[] toNights, boolean forRevenue) {
    Arrays.sort(ratios);
    Arrays.sort(toNights);
    List<Rung> rungs =
        IntStream.range(0, RUNGS)
            .mapToObj(
                rung -> {
                  double from = Math.max(OUTLIERS, (double) rung / RUNGS);
                  double to = Math.min(1 - OUTLIERS / 4, (rung + 1.0) / RUNGS);
                  double mean =
                      IntStream.range(0, 10)
                              .mapToDouble(
                                  at -> quantile(ratios, from + (to - from) * (at + 0.5) / 10))
                              .sum()
                          / 10;
                  return new Rung(forRevenue ? quantile(ratios, from) : mean, 1.0 / RUNGS);
                })
            .toList();
    return new ValueLadder(
        rungs, quantile(toNights, OUTLIERS), quantile(toNights, 1 - OUTLIERS), 0);
  }

  private static double quantile(double[] sorted, double share) {
    return sorted[(int) (share * sorted.length)];
  }

  double guests() {
    return rungs.stream().mapToDouble(Rung::guests).sum();
  }
}
