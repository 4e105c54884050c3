package stoa.internal.engine.plan;

/**
 * Decides, from the sweep's own progress, how stiff it is, when it restarts and when it gives up.
 */
final class SweepControl {
  private static final double SOFTEST = 1e-4;
  private static final double STIFFEST = 1e3;
  private static final int PATIENCE = 20_000;

  private double stiffness = 0.5;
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
    return new StepSizes(stiffness, 1, 1.0 / (rounds - restartedAt + 1));
  }

  /** Counts a round that ends within the bounds, as a certificate needs. */
  StepSizes plain() {
    rounds++;
    return new StepSizes(stiffness, 0, 0);
  }

  boolean restartIsDue(double gap) {
    return gap < 0.3 * gapAtRestart || 5 * (rounds - restartedAt) >= rounds;
  }

  /**
   * Goes half way to the stiffness at which rates and tolls would have travelled equally far. The
   * travels are squared distances from the anchor, each in its own metric at stiffness 1.
   */
  void restart(double gap, double ratesTravel, double tollsTravel) {
    if (ratesTravel > 0 && tollsTravel > 0) {
      double balanced = Math.sqrt(tollsTravel / ratesTravel);
      double change = clamp(Math.sqrt(balanced / stiffness), 0.25, 4);
      stiffness = clamp(stiffness * change, SOFTEST, STIFFEST);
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
    return rounds > PATIENCE + 4 * improvedAt;
  }

  private static double clamp(double x, double least, double most) {
    return Math.max(least, Math.min(most, x));
  }
}
