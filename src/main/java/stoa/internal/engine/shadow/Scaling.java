package stoa.internal.engine.shadow;

import stoa.internal.market.BadInput;

/**
 * The paper's rescaling: a unit's early sales are damped by {@code epsilon} and its late ones
 * raised by {@code delta}, switching at the point that keeps the total.
 */
public record Scaling(double epsilon, double delta) {
  public static final Scaling PAPER = new Scaling(0.11, 0.18);
  public static final Scaling NONE = new Scaling(0, 0);

  public Scaling {
    BadInput.unless(epsilon >= 0 && epsilon <= 1, "epsilon must be from 0 to 1");
    BadInput.unless(delta >= 0 && delta <= 1, "delta must be from 0 to 1");
  }

  /** The share of a unit sold at which damping ends. */
  public double threshold() {
    return epsilon + delta == 0 ? 1 : delta / (epsilon + delta);
  }

  /** What a planned share of a unit becomes when {@code sold} of it was planned earlier. */
  public double scale(double sold, double share) {
    double early = Math.max(0, Math.min(share, threshold() - sold));
    return early * (1 - epsilon) + (share - early) * (1 + delta);
  }
}
