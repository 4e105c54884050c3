package stoa.internal.bench;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import stoa.internal.engine.itemwise.TableForecast;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.plan.Planner;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.simulation.PairedMeans;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.engine.simulation.Sample;
import stoa.internal.engine.simulation.Sampler;
import stoa.internal.files.BundledFiles;
import stoa.internal.files.Presets;
import stoa.internal.files.ScenarioReader;
import stoa.internal.market.Objective;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;
import stoa.internal.testing.Cases;
import stoa.internal.testing.LognormalMarket;

/** What {@code adaptive} gains when the odds are wrong, and what it costs to build and to run. */
final class LearningSection implements Section {
  private static final int RUNS = 400;
  private static final long SEED = 1;

  @Override
  public void run() {
    for (Objective objective : Objective.values()) {
      wrongOdds(objective);
    }
    building();
  }

  private static void wrongOdds(Objective objective) {
    MechanismFactory planned = Cases.factory(LognormalMarket.planned(objective));
    boolean revenue = objective == Objective.REVENUE;
    try (var table =
        new Table(
            "Shares of the " + objective.label() + " of the optimum that knows the truth",
            "true demand, values",
            "forecast",
            "Thompson sampling",
            "adaptive",
            "±",
            "goal")) {
      for (double[] factors : LognormalMarket.CASES) {
        Scenario truth = LognormalMarket.actual(objective, factors[0], factors[1]);
        List<Policy> policies =
            List.of(
                new Policy.Posted("optimum", TableForecast.of(truth, null, Progress.NONE)),
                Cases.posted(planned, "forecast"),
                Cases.posted(planned, "adaptive"));
        PairedMeans means = new Sampler(truth, SEED, RUNS).sample(policies, false).of(objective);
        double best = means.mean(0).mean();
        double adaptive = means.mean(2).mean() / best;
        table.row(
            Table.number(factors[0]) + ", " + Table.number(factors[1]),
            means.mean(1).mean() / best,
            revenue ? ThompsonSampling.meanRevenue(truth, SEED, RUNS) / best : "",
            adaptive,
            String.format(Locale.ROOT, "%.3f", means.lead(2, 0).error() / best),
            Table.atLeast(factors[0] == 1 && factors[1] == 1 ? 0.98 : 0.95, adaptive));
      }
    }
  }

  private static void building() {
    try (var table =
        new Table(
            "Building adaptive",
            "scenario",
            "objective",
            "forecast",
            "adaptive",
            "ratio",
            "goal",
            "a run",
            "revenue or welfare at the right odds, over forecast's")) {
      for (String name : List.of("hotel-night", "taxi-day", "hotel-week")) {
        for (Objective objective : Objective.values()) {
          Scenario scenario =
              ScenarioReader.read(BundledFiles.SCENARIOS.named(name), warning -> {})
                  .aimingAt(objective);
          Plan plan = Planner.DEFAULT.plan(scenario);
          double forecast = buildSeconds(plan, "forecast");
          double adaptive = buildSeconds(plan, "adaptive");
          var factory = new MechanismFactory(plan);
          int runs = RUNS / 4;
          Sample sample =
              new Sampler(scenario, SEED, runs)
                  .sample(
                      List.of(Cases.posted(factory, "forecast"), Cases.posted(factory, "adaptive")),
                      false);
          table.row(
              name,
              objective.label(),
              Table.time(forecast),
              Table.time(adaptive),
              adaptive / forecast,
              Table.atMost(8, adaptive / forecast),
              Table.time(sample.seconds(1) / runs),
              sample.mean(1).of(objective) / sample.mean(0).of(objective));
        }
      }
    }
  }

  private static double buildSeconds(Plan plan, String preset) {
    return Timings.of(
            2, Duration.ZERO, () -> new MechanismFactory(plan).build(Presets.named(preset)))
        .quantile(0);
  }
}
