package stoa.internal.lab.job;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.Preset;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.files.Problem;
import stoa.internal.lab.history.Backtest;
import stoa.internal.lab.history.Coinage;
import stoa.internal.lab.history.DemandLevel;
import stoa.internal.lab.history.History;
import stoa.internal.lab.history.ScenarioMatch;
import stoa.internal.lab.report.BacktestFindings;
import stoa.internal.lab.report.BacktestReport;
import stoa.internal.lab.report.Figures;
import stoa.internal.lab.report.FitSummary;
import stoa.internal.lab.spreadsheet.HistoryReader;
import stoa.internal.market.Names;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/** A scenario and the episodes to try it on: all that {@code fit} and {@code backtest} do. */
public final class HistoryJob {
  private final HistoryReader.Result read;
  private final Scenario scenario;
  private final History replayed;
  private final DemandLevel expected;
  private final List<String> origin;
  private final List<Problem> warnings;

  private HistoryJob(
      HistoryReader.Result read,
      Scenario scenario,
      History replayed,
      DemandLevel expected,
      List<String> origin,
      List<Problem> warnings) {
    this.read = read;
    this.scenario = scenario;
    this.replayed = replayed;
    this.expected = expected;
    this.origin = origin;
    this.warnings = warnings;
  }

  /** Fits a scenario to the episodes that are not held out. */
  public static FitSummary fit(History history, FitSettings settings, Progress progress) {
    History past = settings.rules().applyTo(history).before(settings.holdout());
    Scenario fitted = settings.fitter().fit(past, settings.rules().forFit(past), progress);
    return new FitSummary(past, settings.scale().applyTo(fitted));
  }

  /** Prepares a backtest of the fit. Items that only the held-out episodes want are on sale too. */
  public static HistoryJob fitted(
      HistoryReader.Result read, FitSettings settings, Progress progress) {
    FitSummary fit = fit(read.history(), settings, progress);
    Scenario fitted = fit.scenario();
    History replayed = settings.rules().applyTo(read.history()).latest(settings.holdout());
    return new HistoryJob(
        read,
        fitted.withItems(replayed.items()),
        replayed,
        DemandLevel.of(fit.history()).times(settings.scale()),
        List.of(fit.headline()),
        List.of());
  }

  /**
   * Prepares a backtest of a given scenario, whose items and supplies hold. With no holdout, all
   * episodes are replayed.
   */
  public static HistoryJob given(HistoryReader.Result read, Scenario given, FitSettings settings) {
    int holdout = settings.holdout() == 0 ? read.history().episodes().size() : settings.holdout();
    var matched =
        ScenarioMatch.of(
            settings.scale().applyTo(settings.rules().applyTo(given)),
            read.history().latest(holdout));
    Scenario scenario = matched.scenario();
    History replayed = matched.history();
    String origin =
        "Took the scenario %s: %s.".formatted(Names.quote(scenario.name()), Figures.size(given));
    return new HistoryJob(
        read, scenario, replayed, DemandLevel.of(scenario), List.of(origin), matched.warnings());
  }

  /** The scenario to plan. */
  public Scenario scenario() {
    return scenario;
  }

  /**
   * Replays the episodes.
   *
   * @param named the mechanisms to compare, or none for all that apply
   */
  public BacktestReport backtest(Plan plan, List<Preset> named, String seed, Progress progress) {
    var lineup = new Lineup(new MechanismFactory(plan).reporting(progress), named);
    Backtest backtest = Backtest.of(scenario, replayed.episodes(), seed);
    var results = new LinkedHashMap<Policy.Posted, Backtest.Result>();
    for (Policy.Posted policy : lineup.policies) {
      progress.reached((double) results.size() / lineup.policies.size(), policy.name());
      results.put(policy, backtest.replay(policy));
    }
    List<Backtest.Result> compared = List.copyOf(results.values());
    Backtest.Result recommended = requireNonNull(results.get(lineup.recommended));
    Backtest.Result baseline =
        lineup.baseline == null ? null : results.computeIfAbsent(lineup.baseline, backtest::replay);
    var findings =
        new BacktestFindings(backtest, compared, recommended, baseline, Coinage.of(read.history()));
    var all = new ArrayList<>(warnings);
    all.addAll(BacktestWarnings.drift(expected, DemandLevel.of(replayed)));
    all.addAll(BacktestWarnings.leastPrices(scenario, recommended));
    return new BacktestReport(
        findings,
        results.keySet().stream()
            .collect(
                Collectors.toMap(
                    Policy.Posted::name, Policy.Posted::mechanism, (first, same) -> first)),
        origin,
        all,
        lineup.notes,
        read.notes(),
        read.skippedRows());
  }
}
