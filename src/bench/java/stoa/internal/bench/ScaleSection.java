package stoa.internal.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ForkJoinPool;
import stoa.internal.engine.plan.Planner;
import stoa.internal.lab.generator.Valuation;
import stoa.internal.market.Scenario;

/** How planning grows with the market, and what a second thread adds. */
final class ScaleSection implements Section {
  private static final double GAP = 1e-3;

  @Override
  public void run() throws IOException, InterruptedException {
    try (var scratch = new Scratch();
        var table =
            new Table(
                "From 100,000 to 1,000,000 edges, to a gap of 1e-3 in a 1 GB heap",
                "market",
                "100,000: read + plan",
                "1,000,000: read + plan",
                "ratio",
                "target")) {
      for (Valuation valuation : List.of(Valuation.UNIFORM, Valuation.LOGNORMAL)) {
        String values = valuation.name().toLowerCase(Locale.ROOT);
        compare(
            table,
            scratch,
            "dense, " + values,
            Samples.random(283, 707, 2, 0.25, valuation),
            Samples.random(895, 2236, 2, 0.25, valuation));
        compare(
            table,
            scratch,
            "sparse, " + values,
            Samples.random(2000, 5000, 2, 0.005, valuation),
            Samples.random(20_000, 50_000, 2, 0.0005, valuation));
      }
    }
    try (var table =
        new Table(
            "1,000,000 edges to a gap of 1e-4, warm",
            "market",
            "one thread",
            "two threads",
            "speed-up")) {
      threads(table, "dense, uniform", Samples.random(895, 2236, 2, 0.25, Valuation.UNIFORM));
      threads(
          table, "sparse, uniform", Samples.random(20_000, 50_000, 2, 0.0005, Valuation.UNIFORM));
    }
  }

  private static void threads(Table table, String name, Scenario scenario) {
    Runnable job = () -> ColdPlan.plan(scenario, Planner.DEFAULT_GAP);
    job.run();
    // The sweep forks within the pool that calls it.
    var single = new ForkJoinPool(1);
    double alone = Timings.of(3, Duration.ZERO, () -> single.submit(job).join()).median();
    single.shutdown();
    double shared = Timings.of(3, Duration.ZERO, job).median();
    table.row(name, Table.time(alone), Table.time(shared), alone / shared);
  }

  private static void compare(
      Table table, Scratch scratch, String name, Scenario small, Scenario large)
      throws IOException, InterruptedException {
    ColdPlan first = ColdPlan.measure(scratch.write(small), GAP);
    ColdPlan second = ColdPlan.measure(scratch.write(large), GAP);
    double ratio = second.seconds() / first.seconds();
    table.row(name, parts(first), parts(second), ratio, Table.atMost(20, ratio));
  }

  private static String parts(ColdPlan plan) {
    return Table.time(plan.reading()) + " + " + Table.time(plan.planning());
  }
}
