package stoa;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What {@code adaptive} has learned from its sales: the factors by which the real demand and the
 * real values differ from the scenario's.
 */
public record Belief(Factor demand, Factor values) {
  /** A factor lies from {@code low} to {@code high} with a chance of about nine in ten. */
  public record Factor(double mean, double low, double high) {}

  static Optional<Belief> of(stoa.internal.market.@Nullable Belief belief) {
    return Optional.ofNullable(belief)
        .map(inner -> new Belief(factor(inner.demand()), factor(inner.values())));
  }

  private static Factor factor(stoa.internal.market.Belief.Factor inner) {
    return new Factor(inner.mean(), inner.low(), inner.high());
  }
}
