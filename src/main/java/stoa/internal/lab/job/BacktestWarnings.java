package stoa.internal.lab.job;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stoa.internal.engine.simulation.Estimate;
import stoa.internal.files.Problem;
import stoa.internal.lab.history.Backtest;
import stoa.internal.lab.history.DemandLevel;
import stoa.internal.lab.history.Outcome;
import stoa.internal.lab.report.Figures;
import stoa.internal.market.Money;
import stoa.internal.market.Objective;
import stoa.internal.market.Scenario;

/** Reasons not to take a backtest's figures as they stand. */
final class BacktestWarnings {
  private static final double NOTABLE_CHANGE = 1.1;
  private static final double OFTEN = 0.1;

  private BacktestWarnings() {}

  /** How the replayed buyers differ from the expected ones, by a tenth and beyond chance. */
  static List<Problem> drift(DemandLevel expected, DemandLevel replayed) {
    return Stream.of(
            drift("number of buyers", "scaleDemand", expected.buyers(), replayed.buyers()),
            drift("buyers' mean value", "scaleValues", expected.value(), replayed.value()))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<Problem> drift(
      String what, String option, Estimate expected, Estimate replayed) {
    double ratio = replayed.mean() / expected.mean();
    if (!(ratio > 0 && Double.isFinite(ratio) && Math.max(ratio, 1 / ratio) >= NOTABLE_CHANGE)
        || Math.abs(replayed.mean() - expected.mean())
            <= Math.hypot(expected.error(), replayed.error())) {
      return Optional.empty();
    }
    return Optional.of(
        Problem.of(
            "drift",
            "The replayed episodes differ from the fitted ones: the %s is %s against %s, or %s"
                + " times as high. Fit on episodes like these, or use %s if you expect the change.",
            what,
            figure(replayed.mean()),
            figure(expected.mean()),
            Figures.fixed(ratio, 2),
            Problem.option(option)));
  }

  private static String figure(double figure) {
    return Figures.fixed(figure, Money.decimals(figure, 3));
  }

  static List<Problem> leastPrices(Scenario scenario, Backtest.Result result) {
    Outcome total = result.total();
    double share = (double) total.offersAtLeastPrice() / Math.max(1, total.offers());
    if (share < OFTEN) {
      return List.of();
    }
    boolean floors =
        IntStream.range(0, scenario.items().size())
            .anyMatch(item -> scenario.allowed(item).least() > 0);
    String cause =
        scenario.objective() == Objective.WELFARE
            ? "Prices for welfare give away what is not scarce; to earn money use"
                + " {objective=revenue}"
                + (floors ? "." : " or a {floor}.")
            : floors
                ? "A lower {floor} or {ladder} might earn more."
                : "The fit expects few buyers who would pay; set a {floor}.";
    return List.of(
        Problem.of(
            "least_prices",
            "%s% of the prices that %s showed buyers were %s. " + cause,
            Math.round(100 * share),
            result.mechanism(),
            floors ? "at the floor" : "0"));
  }
}
