package stoa.internal.bench;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.simulation.Parallel;
import stoa.internal.files.EnumNames;
import stoa.internal.lab.generator.Valuation;
import stoa.internal.lab.report.Figures;
import stoa.internal.market.Scenario;
import stoa.internal.testing.Cases;

/** How near {@code forecast} and {@code auto} come to the philosopher, all three summed exactly. */
final class QualitySection implements Section {
  private static final int MARKETS = 500;

  private record Shares(double pivotal, double forecast, double auto) {}

  @Override
  public void run() {
    try (var table =
        new Table(
            "Shares of the philosopher on " + MARKETS + " small random markets a row",
            "values",
            "supply",
            "pivotal",
            "forecast",
            "its worst",
            "under 0.98",
            "auto without philosopher",
            "its worst")) {
      for (Valuation values : Valuation.values()) {
        for (int supply : new int[] {1, 3}) {
          List<Shares> all =
              Parallel.map(
                  MARKETS,
                  Runtime.getRuntime().availableProcessors(),
                  seed -> shares(Cases.random(seed, values, supply)));
          DoubleSummaryStatistics forecast =
              all.stream().mapToDouble(Shares::forecast).summaryStatistics();
          DoubleSummaryStatistics auto = all.stream().mapToDouble(Shares::auto).summaryStatistics();
          table.row(
              EnumNames.label(values),
              supply == 1 ? "1" : "1 to " + supply,
              Figures.share(all.stream().mapToDouble(Shares::pivotal).average().orElseThrow()),
              Figures.share(forecast.getAverage()),
              Figures.share(forecast.getMin()),
              all.stream().filter(each -> each.forecast() < 0.98).count(),
              Figures.share(auto.getAverage()),
              Figures.share(auto.getMin()));
        }
      }
    }
  }

  private static Shares shares(Scenario scenario) {
    MechanismFactory factory = Cases.factory(scenario);
    double best = Cases.exactWelfare(factory, "philosopher");
    return best == 0
        ? new Shares(1, 1, 1)
        : new Shares(
            Cases.exactWelfare(factory, "pivotal") / best,
            Cases.exactWelfare(factory, "forecast") / best,
            Cases.exactWelfare(factory, Cases.autoWithoutPhilosopher(factory)) / best);
  }
}
