package stoa.internal.engine.plan;

/**
 * How one round of the sweep moves.
 *
 * @param primalWeight divides the rates' step and multiplies the tolls'
 * @param reflection how far to overshoot, as a share of the step
 * @param anchorShare the anchor's share in the next point
 */
record StepSizes(double primalWeight, double reflection, double anchorShare) {
  /** Takes its step back again, so that a round only measures. */
  static final StepSizes MEASURE_ONLY = new StepSizes(1, -1, 0);

  double next(double now, double stepped, double anchor) {
    return (1 - anchorShare) * (stepped + reflection * (stepped - now)) + anchorShare * anchor;
  }

  /** max(0, x), exactly, and faster than {@link Math#max}, which must mind NaN and −0. */
  static double positive(double x) {
    return 0.5 * (x + Math.abs(x));
  }
}
