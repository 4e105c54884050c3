package stoa.internal.lab.history;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.simulation.Estimate;
import stoa.internal.engine.simulation.Parallel;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.engine.simulation.Prophet;
import stoa.internal.engine.simulation.RunningMean;
import stoa.internal.engine.simulation.Timeline;
import stoa.internal.market.Amounts;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/**
 * What mechanisms would have made of episodes that their scenario never saw.
 *
 * @param best by episode, the welfare of the best allocation in hindsight
 */
public record Backtest(List<Episode> episodes, List<BigDecimal> best, List<Result> results) {
  /** Enough to keep every cent and to drop the noise of adding doubles. */
  private static final MathContext DIGITS = new MathContext(13);

  /** One mechanism's outcomes, by episode. */
  public record Result(String mechanism, List<Outcome> outcomes) {
    public Outcome total() {
      return outcomes.stream().reduce(Outcome.NOTHING, Outcome::plus);
    }
  }

  /**
   * A fitted scenario with the whole history's items. It expects no buyer for those that only the
   * held-out episodes want, but they are on sale.
   */
  public static Scenario stocked(Scenario fitted, History whole) {
    return new Scenario(
        fitted.name(),
        fitted.description(),
        whole.items(),
        fitted.buyers(),
        fitted.clock(),
        fitted.rules());
  }

  public static Backtest run(
      Scenario scenario,
      List<Policy.Posted> policies,
      List<Episode> episodes,
      String seed,
      Progress progress) {
    int threads = Runtime.getRuntime().availableProcessors();
    List<BigDecimal> best =
        Parallel.map(episodes.size(), threads, at -> hindsight(scenario, episodes.get(at)));
    var results = new ArrayList<Result>();
    for (Policy.Posted each : policies) {
      progress.reached((double) results.size() / policies.size(), each.name());
      results.add(
          new Result(
              each.name(),
              Parallel.map(
                  episodes.size(),
                  threads,
                  at ->
                      new EpisodeRun(scenario, each.mechanism(), seed, episodes.get(at))
                          .outcome())));
    }
    return new Backtest(episodes, best, results);
  }

  /** How prices and stock moved under one mechanism, as a mean over the episodes. */
  public Timeline timeline(Scenario scenario, Policy.Posted policy, String seed) {
    var timeline = new Timeline(scenario, policy.name());
    episodes.forEach(
        episode ->
            new EpisodeRun(scenario, policy.mechanism(), Secret.create(seed), timeline)
                .play(episode));
    return timeline;
  }

  private static BigDecimal hindsight(Scenario scenario, Episode episode) {
    // Taking the richest first lets the matching turn most of the rest away at once.
    List<Amounts> buyers =
        episode.arrivals().stream()
            .map(Arrival::values)
            .sorted(Comparator.comparingDouble(values -> -WantedItems.most(values)))
            .toList();
    return new BigDecimal(new Prophet(scenario.items(), buyers).welfare(), DIGITS)
        .stripTrailingZeros();
  }

  public BigDecimal hindsight() {
    return best.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** Welfare as a share of hindsight, with the error that comes from having only these episodes. */
  public Estimate share(Result result) {
    double share = share(result.total().welfare(), hindsight());
    double meanBest = hindsight().doubleValue() / episodes.size();
    var residuals = new RunningMean();
    for (int at = 0; at < episodes.size() && meanBest > 0; at++) {
      residuals.add(
          (result.outcomes().get(at).welfare().doubleValue() - share * best.get(at).doubleValue())
              / meanBest);
    }
    // Episodes are few, so the interval needs Student's quantile and not the normal one.
    double widening =
        new TDistribution(null, Math.max(1, episodes.size() - 1))
                .inverseCumulativeProbability(0.975)
            / new NormalDistribution(null, 0, 1).inverseCumulativeProbability(0.975);
    return new Estimate(share, widening * residuals.estimate().error());
  }

  public double share(Result result, int episode) {
    return share(result.outcomes().get(episode).welfare(), best.get(episode));
  }

  public static double share(BigDecimal welfare, BigDecimal hindsight) {
    return hindsight.signum() == 0 ? 1 : welfare.doubleValue() / hindsight.doubleValue();
  }

  /** The buyers who came after the last step. Every mechanism has the same ones. */
  public int late() {
    return results.isEmpty() ? 0 : results.get(0).total().late();
  }
}
