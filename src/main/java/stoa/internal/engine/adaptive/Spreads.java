package stoa.internal.engine.adaptive;

/**
 * How wrong a scenario may be: the standard deviations of the logarithms of a factor on its demand
 * and of one on its values.
 */
public record Spreads(double demand, double values) {
  public static final Spreads DEFAULT = new Spreads(0.4, 0.25);

  /** Beyond this the scenario says next to nothing, and the tables would be very long. */
  public static final double MOST = 1;
}
