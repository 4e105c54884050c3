package stoa.internal.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import stoa.internal.cli.Main;
import stoa.internal.engine.mechanism.Forecast;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.plan.Planner;
import stoa.internal.lab.generator.Graph;
import stoa.internal.lab.generator.RandomMarket;
import stoa.internal.lab.generator.Valuation;
import stoa.internal.market.Logarithm;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/** What it costs to build {@code forecast} and {@code philosopher}. */
final class MechanismsSection implements Section {
  @Override
  public void run() throws IOException, InterruptedException {
    try (var table =
        new Table(
            "Building forecast for 200 items",
            "edges",
            "supply",
            "time",
            "for each edge and unit",
            "times planning")) {
      for (int[] size : new int[][] {{500, 1}, {2000, 1}, {500, 4}, {500, 16}}) {
        Scenario scenario =
            new RandomMarket(200, size[0], 2, size[1], size[1], Valuation.UNIFORM, false)
                .generate("timed", Graph.er(0.25), 1);
        var edges = new Edges(scenario);
        double planning =
            Timings.of(2, Duration.ZERO, () -> Planner.DEFAULT.plan(scenario)).quantile(0);
        double seconds =
            Timings.of(
                    2,
                    Duration.ZERO,
                    () -> new Forecast(edges, Logarithm.STRICT, true, Progress.NONE).price(1, 0, 1))
                .quantile(0);
        table.row(
            edges.columns(),
            size[1],
            Table.time(seconds),
            Table.time(seconds / edges.columns() / size[1]),
            seconds / planning);
      }
    }
    try (var scratch = new Scratch();
        var table =
            new Table(
                "A whole prices command for philosopher, 60 steps, in a 1 GB heap",
                "items",
                "outcome",
                "time")) {
      for (int items : new int[] {20, 22, 40}) {
        Path file = scratch.write(new RandomMarket(items, 60).generate("timed", Graph.er(0.5), 1));
        long start = System.nanoTime();
        int status =
            Jvm.command(
                    List.of("-Xmx1g"),
                    Main.class,
                    "prices",
                    file.toString(),
                    "--step",
                    "1",
                    "--mechanism",
                    "philosopher")
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
        table.row(
            items,
            status == 0 ? "solved" : status == 2 ? "refused" : "**failed**",
            Table.time((System.nanoTime() - start) / 1e9));
      }
    }
  }
}
