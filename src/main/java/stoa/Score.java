package stoa;

import stoa.internal.engine.simulation.Comparison;
import stoa.internal.engine.simulation.Estimate;
import stoa.internal.lab.history.Backtest;
import stoa.internal.lab.report.Figures;
import stoa.internal.market.Objective;

/**
 * How one mechanism did in a {@link Simulation}. Figures are means per run, or in a backtest per
 * episode.
 */
public final class Score {
  private final String mechanism;
  private final Estimate welfare;
  private final Estimate revenue;
  private final double share;
  private final double sold;

  Score(String mechanism, Estimate welfare, Estimate revenue, double share, double sold) {
    this.mechanism = mechanism;
    this.welfare = welfare;
    this.revenue = revenue;
    this.share = share;
    this.sold = sold;
  }

  Score(Comparison.Result result) {
    this(
        result.mechanism(),
        result.welfare().estimate(),
        new Estimate(result.takings().revenue(), result.revenue().estimate().error()),
        result.share(),
        result.takings().sold());
  }

  static Score of(Backtest backtest, Backtest.Result result) {
    int episodes = backtest.episodes().size();
    return new Score(
        result.mechanism(),
        mean(result.total(Objective.WELFARE), episodes),
        mean(result.total(Objective.REVENUE), episodes),
        Backtest.share(result.total().of(backtest.scenario().objective()), backtest.hindsight()),
        (double) result.total().sold() / episodes);
  }

  private static Estimate mean(Estimate sum, int episodes) {
    return new Estimate(sum.mean() / episodes, sum.error() / episodes);
  }

  /** The mechanism's name. */
  public String mechanism() {
    return mechanism;
  }

  /** The values that buyers received, net of the floors. */
  public double welfare() {
    return welfare.mean();
  }

  /** Half of the welfare's 95% interval. */
  public double error() {
    return welfare.error();
  }

  /**
   * The objective over the best online policy's, or over a bound in a market too large for that. In
   * a backtest, over the welfare of the best allocation in hindsight.
   */
  public double share() {
    return share;
  }

  /** The prices paid. */
  public double revenue() {
    return revenue.mean();
  }

  /** Half of the revenue's 95% interval. */
  public double revenueError() {
    return revenue.error();
  }

  /** The units sold. */
  public double sold() {
    return sold;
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
