package stoa.internal.bench;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import stoa.internal.engine.lottery.Margins;
import stoa.internal.engine.mechanism.Pivotal;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.preset.BuiltMechanism;
import stoa.internal.engine.preset.Certifier;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.ShareCertificate;
import stoa.internal.engine.shadow.Scaling;
import stoa.internal.engine.simulation.ActualDemand;
import stoa.internal.engine.simulation.ExactEvaluation;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.engine.simulation.WrongOdds;
import stoa.internal.files.EnumNames;
import stoa.internal.files.Presets;
import stoa.internal.lab.generator.Valuation;
import stoa.internal.lab.report.Figures;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;
import stoa.internal.testing.Cases;

/** What wide margins save when values are off, what they cost, and the certificates. */
final class OddsSection implements Section {
  private static final int MARKETS = 200;

  @Override
  public void run() {
    certificates();
    bundled();
    random();
    offers();
  }

  private static void certificates() {
    try (var table =
        new Table(
            "Certificates", "scenario", "mechanism", "share", "runs", "goal", "time", "goal, s")) {
      certificate(table, "hotel-night", "forecast", 0.96);
      certificate(table, "taxi-day", "auto", 0.97);
      certificate(table, "hotel-week", "auto", 0.89);
    }
  }

  /** As on a server, the certificate shares no work with building the mechanism but its bound. */
  private static void certificate(Table table, String name, String preset, double goal) {
    BuiltMechanism built = new MechanismFactory(Cases.plan(name)).build(Presets.named(preset));
    long start = System.nanoTime();
    ShareCertificate found = new Certifier(new MechanismFactory(Cases.plan(name)), built).certify();
    double seconds = (System.nanoTime() - start) / 1e9;
    table.row(
        name,
        preset.equals(found.mechanism()) ? preset : preset + ": " + found.mechanism(),
        Figures.share(found.share()),
        found.exact() ? "exact" : found.runs(),
        Table.atLeast(goal, found.share()),
        Table.time(seconds),
        Table.atMost(1, seconds));
  }

  private static void bundled() {
    try (var table =
        new Table(
            "Pivotal's share of the philosopher when every value is multiplied",
            "scenario",
            "pricing",
            "× 0.8",
            "× 0.9",
            "× 0.95",
            "× 1",
            "× 1.1")) {
      for (String name : List.of("hotel-night", "three-types", "with-supply", "many-ties")) {
        var factory = new MechanismFactory(Cases.plan(name));
        double best = factory.optimum().orElseThrow();
        for (int pricing = 1; pricing <= 2; pricing++) {
          var row = new ArrayList<Object>(List.of(name, pricing));
          for (double scale : new double[] {0.8, 0.9, 0.95, 1, 1.1}) {
            row.add(Figures.fixed(welfare(factory, pricing, scale) / best, 3));
          }
          table.row(row.toArray());
        }
      }
    }
  }

  private static void random() {
    try (var table =
        new Table(
            "What pivotal keeps of its share with values a tenth lower, on "
                + MARKETS
                + " markets a row",
            "values",
            "pricing 1",
            "pricing 2",
            "its worst",
            "goal",
            "markets that lose under the right odds")) {
      for (Valuation values : Valuation.values()) {
        var narrow = new DoubleSummaryStatistics();
        var wide = new DoubleSummaryStatistics();
        int lose = 0;
        for (int seed = 0; seed < MARKETS; seed++) {
          MechanismFactory factory = Cases.factory(Cases.random(seed, values, 1 + seed % 3));
          double right = welfare(factory, 1, 1);
          if (right > 0) {
            narrow.accept(welfare(factory, 1, 0.9) / right);
            wide.accept(welfare(factory, 2, 0.9) / right);
            lose += welfare(factory, 2, 1) < right * (1 - 1e-12) ? 1 : 0;
          }
        }
        table.row(
            EnumNames.label(values),
            Figures.fixed(narrow.getAverage(), 3),
            Figures.fixed(wide.getAverage(), 3),
            Figures.fixed(wide.getMin(), 3),
            Table.atLeast(0.95, wide.getAverage()),
            lose);
      }
    }
  }

  /** Exact welfare, in the units of the planned values. */
  private static double welfare(MechanismFactory factory, int pricing, double scale) {
    Scenario actual =
        ActualDemand.asPlanned(factory.plan().scenario())
            .with(new WrongOdds(1, scale, false))
            .buyers();
    var pivotal =
        new Policy.Posted("", factory.build(Presets.named("pivotal"), pricing).mechanism());
    return new ExactEvaluation(new Edges(actual)).evaluate(pivotal).welfare() / scale;
  }

  private static void offers() {
    var factory = new MechanismFactory(Cases.plan("hotel-night"));
    Scenario scenario = factory.plan().scenario();
    var narrow = new Pivotal(factory.shadow(Scaling.PAPER), Margins.NARROW);
    var wide = new Pivotal(factory.shadow(Scaling.PAPER), Margins.WIDE);
    var before = new Timings();
    var after = new Timings();
    var random = new SplittableRandom(1);
    for (int offer = 0; offer < 100_000; offer++) {
      int step = random.nextInt(1, scenario.steps() + 1);
      var stock =
          new Stock(
              scenario.items().stream()
                  .mapToInt(item -> random.nextInt(1, item.supply() + 1))
                  .toArray());
      long start = System.nanoTime();
      narrow.uncached(step, stock);
      before.addSince(start);
      start = System.nanoTime();
      wide.uncached(step, stock);
      after.addSince(start);
    }
    try (var table =
        new Table("An uncached offer on hotel-night", "pricing 1", "pricing 2", "ratio", "goal")) {
      double ratio = after.median() / before.median();
      table.row(
          Table.time(before.median()), Table.time(after.median()), ratio, Table.atMost(2, ratio));
    }
  }
}
