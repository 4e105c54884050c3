package stoa.internal.engine.shadow;

import java.util.Comparator;
import java.util.List;

/**
 * A share of the LP that Braverman et al. prove, found by searching their final inequality on a
 * grid of fixed size.
 *
 * @param minimum the least value on the grid
 * @param slack how much lower the function can be between grid points
 */
public record Guarantee(double minimum, double slack) {
  /** The paper's linear stand-ins for its two-variable bucketing bound; it prints both. */
  public static final List<Line> LINES =
      List.of(new Line(0.614, 0.122, 0.197), new Line(0.613, 0.122, 0.21));

  private static final int POINTS = 20_000;

  /** The function {@code constant + perX * x + perY * y}. */
  public record Line(double constant, double perX, double perY) {
    double at(double x, double y) {
      return constant + perX * x + perY * y;
    }

    /** The least room, on a grid, between this line and the bound that it must stay below. */
    public double room() {
      int points = 1000;
      double least = Double.POSITIVE_INFINITY;
      for (int i = 0; i <= points; i++) {
        double x = (double) i / points;
        for (int j = 0; j <= points; j++) {
          double y = (1 - x) * (1 - x) * j / points;
          double rest =
              y == 0
                  ? StrictMath.exp(x - 1)
                  : StrictMath.pow(Math.max(0, 1 - y / (1 - x)), (1 - x) * (1 - x) / y);
          least = Math.min(least, 1 - TailBounds.allBucketsEmpty(0.5, x) * rest - at(x, y));
        }
      }
      return least;
    }
  }

  /** The share that is proved, rounded down to three decimals. */
  public double share() {
    return Math.floor(1000 * (minimum - slack)) / 1000;
  }

  /** For any values, with this scaling. The function searched is 3-Lipschitz. */
  public static Guarantee edgeWeighted(Scaling scaling) {
    double damped = 1 - scaling.epsilon();
    double minimum = 1;
    for (int point = 0; point <= POINTS; point++) {
      double early = (double) point / POINTS;
      double none =
          TailBounds.allBucketsEmpty(scaling.threshold() * damped, damped * early)
              * StrictMath.exp(-(1 + scaling.delta()) * (1 - early));
      minimum = Math.min(minimum, 1 - none);
    }
    return new Guarantee(minimum, 1.5 / POINTS);
  }

  /** For vertex weights, unscaled, by the stronger of the two lines. */
  public static Guarantee vertexWeighted() {
    return LINES.stream()
        .map(Guarantee::vertexWeighted)
        .max(Comparator.comparingDouble(Guarantee::minimum))
        .orElseThrow();
  }

  /** The better of the variance bound and the line, at its worst. */
  static Guarantee vertexWeighted(Line line) {
    double minimum = 1;
    // The early share enters through x (1 − x) / 2 alone, which is at most 1/8.
    for (int point = 0; point <= POINTS; point++) {
      double late = 0.5 * point / POINTS;
      double byVariance = TailBounds.variance(1, 0.125 + late - late * late / 2);
      minimum = Math.min(minimum, Math.max(byVariance, line.at(0.5, late * late / 2)));
    }
    return new Guarantee(minimum, 0.5 / POINTS);
  }
}
