package stoa.internal.engine.plan;

/** Sets the sweep's primal weight and restarts, after PDLP (Applegate et al., 2021). */
final class SweepControl {
  private static final double LEAST_WEIGHT = 1e-4;
  private static final double MOST_WEIGHT = 1e3;
  private static final int STALL_ROUNDS = 20_000;

  private double primalWeight = 0.5;
  private long rounds;
  private long restartedAt;
  private double gapAtRestart = 1;
  private long improvedAt;
  private double gapAtImprovement = 1;

  long rounds() {
    return rounds;
  }

  boolean atAnchor() {
    return rounds == restartedAt;
  }

  /** Counts a round of Halpern's iteration. */
  StepSizes reflected() {
    rounds++;
    return new StepSizes(primalWeight, 1, 1.0 / (rounds - restartedAt + 1));
  }

  /** Counts a round that ends within the bounds, as a certificate needs. */
  StepSizes plain() {
    rounds++;
    return new StepSizes(primalWeight, 0, 0);
  }

  boolean restartIsDue(double gap) {
    return gap < 0.3 * gapAtRestart || 5 * (rounds - restartedAt) >= rounds;
  }

  /**
   * Goes half way to the primal weight at which rates and tolls would have moved equally far. Their
   * distances from the anchor are squared, each in its own metric at weight 1.
   */
  void restart(double gap, double ratesDistance, double tollsDistance) {
    if (ratesDistance > 0 && tollsDistance > 0) {
      double balanced = Math.sqrt(tollsDistance / ratesDistance);
      double change = clamp(Math.sqrt(balanced / primalWeight), 0.25, 4);
      primalWeight = clamp(primalWeight * change, LEAST_WEIGHT, MOST_WEIGHT);
    }
    restartedAt = rounds;
    gapAtRestart = gap;
  }

  /** Whether the best gap has stood still for far longer than it took to get there. */
  boolean stalled(double bestGap) {
    if (bestGap < 0.8 * gapAtImprovement) {
      gapAtImprovement = bestGap;
      improvedAt = rounds;
    }
    return rounds > STALL_ROUNDS + 4 * improvedAt;
  }

  private static double clamp(double x, double least, double most) {
    return Math.max(least, Math.min(most, x));
  }
}
