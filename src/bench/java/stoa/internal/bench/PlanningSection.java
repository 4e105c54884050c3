package stoa.internal.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Stream;
import stoa.internal.engine.plan.Plan;
import stoa.internal.lab.generator.Valuation;
import stoa.internal.market.Scenario;

/** The planner against the best of HiGHS's methods, at the same tolerance. */
final class PlanningSection implements Section {
  private static final double GAP = 1e-4;

  /** A market, and the ratio to reach on it cold; with 0 the goal is to lead when warm. */
  private record Case(String name, Scenario scenario, double target) {}

  @Override
  public void run() throws IOException, InterruptedException {
    String version = Highs.version();
    List<Case> cases =
        List.of(
            new Case("uniform", Samples.random(200, 500, 2, 0.25, Valuation.UNIFORM), 50),
            new Case("lognormal", Samples.random(200, 500, 2, 0.25, Valuation.LOGNORMAL), 50),
            new Case("unit", Samples.random(200, 500, 2, 0.25, Valuation.UNIT), 50),
            new Case("deep stock", Samples.deepStock(), 50),
            new Case("hotel-night", Samples.hotelNight(), 0));
    var races = new LinkedHashMap<String, List<Highs.Run>>();
    try (var scratch = new Scratch();
        var table =
            new Table(
                "Planning to a gap of 1e-4",
                "market",
                "edges",
                "solver",
                "gap",
                "cold",
                "warm",
                "HiGHS's best",
                "HiGHS / cold",
                "HiGHS / warm",
                "target")) {
      for (Case each : cases) {
        races.put(each.name(), compare(each, scratch, table));
      }
    }
    String[] columns =
        Stream.concat(Stream.of("market"), Highs.methods().stream()).toArray(String[]::new);
    try (var table = new Table("HiGHS " + version + " by method", columns)) {
      races.forEach(
          (name, runs) ->
              table.row(
                  Stream.concat(Stream.of(name), runs.stream().map(PlanningSection::time))
                      .toArray()));
    }
  }

  private static List<Highs.Run> compare(Case each, Scratch scratch, Table table)
      throws IOException, InterruptedException {
    Plan plan = ColdPlan.plan(each.scenario(), GAP);
    double warm =
        Timings.of(5, Duration.ofSeconds(1), () -> ColdPlan.plan(each.scenario(), GAP)).median();
    double cold = ColdPlan.measure(scratch.write(each.scenario()), GAP).planning();
    List<Highs.Run> runs = new Highs(each.scenario(), GAP, scratch).race();
    for (Highs.Run run : runs) {
      // Loosely, as HiGHS's answer may be slightly infeasible.
      if (run.finished() && Math.abs(run.value() / plan.value() - 1) > 100 * GAP) {
        throw new IllegalStateException(
            each.name() + ": " + run + " disagrees with " + plan.value());
      }
    }
    Highs.Run best =
        runs.stream().min(Comparator.comparingDouble(Highs.Run::seconds)).orElseThrow();
    double ratio = best.seconds() / cold;
    table.row(
        each.name(),
        plan.edges().columns(),
        plan.solver().label(),
        plan.gap(),
        Table.time(cold),
        Table.time(warm),
        time(best),
        ratio,
        best.seconds() / warm,
        each.target() > 0
            ? Table.atLeast(each.target(), ratio)
            : "warm " + Table.atLeast(1, best.seconds() / warm));
    return runs;
  }

  private static String time(Highs.Run run) {
    return Double.isInfinite(run.seconds())
        ? "failed"
        : (run.finished() ? "" : "> ") + Table.time(run.seconds());
  }
}
