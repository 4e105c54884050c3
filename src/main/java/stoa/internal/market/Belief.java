package stoa.internal.market;

/** By what factors the real demand and values are believed to differ from the scenario's. */
public record Belief(Factor demand, Factor values) {
  /** It lies from {@code low} to {@code high} with a chance of about nine in ten. */
  public record Factor(double mean, double low, double high) {}
}
