package stoa;

import stoa.internal.engine.simulation.Comparison;
import stoa.internal.lab.report.Figures;

/** How one mechanism did in a {@link Simulation}. Figures are means per run. */
public final class Score {
  private final Comparison.Result result;

  Score(Comparison.Result result) {
    this.result = result;
  }

  /** The mechanism's name. */
  public String mechanism() {
    return result.mechanism();
  }

  /** The values that buyers received, net of the floors. */
  public double welfare() {
    return result.welfare().estimate().mean();
  }

  /** Half of the welfare's 95% interval. */
  public double error() {
    return result.welfare().estimate().error();
  }

  /**
   * The objective over the best online policy's, or over a bound in a market too large for that.
   */
  public double share() {
    return result.share();
  }

  /** The prices paid. */
  public double revenue() {
    return result.takings().revenue();
  }

  /** Half of the revenue's 95% interval. */
  public double revenueError() {
    return result.revenue().estimate().error();
  }

  /** The units sold. */
  public double sold() {
    return result.takings().sold();
  }

  @Override
  public String toString() {
    return mechanism()
        + ": welfare "
        + Figures.amount(welfare())
        + " +/- "
        + Figures.amount(error(), welfare())
        + ", revenue "
        + Figures.amount(revenue(), welfare());
  }
}
