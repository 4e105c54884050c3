package stoa.internal.engine.plan;

/**
 * How one round of the sweep moves.
 *
 * @param stiffness holds the rates back, and lets the tolls move that much further
 * @param reflection how far to overshoot, as a share of the step
 * @param pull the anchor's share in the next point
 */
record StepSizes(double stiffness, double reflection, double pull) {
  /** Takes its step back again, so that a round only measures. */
  static final StepSizes STILL = new StepSizes(1, -1, 0);

  double next(double now, double stepped, double anchor) {
    return (1 - pull) * (stepped + reflection * (stepped - now)) + pull * anchor;
  }

  /** max(0, x), exactly, and faster than {@link Math#max}, which must mind NaN and −0. */
  static double positive(double x) {
    return 0.5 * (x + Math.abs(x));
  }
}
