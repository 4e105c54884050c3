package stoa.internal.engine.plan;

import java.util.Locale;

/** The ways to solve the LP. */
public enum Solver {
  /** The simplex for small markets and the sweep for the rest. */
  AUTO,
  SIMPLEX,
  SWEEP;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
