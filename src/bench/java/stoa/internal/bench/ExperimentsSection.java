package stoa.internal.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The Python environment beside a bare exchange of its lines, and a sweep beside a process each.
 */
final class ExperimentsSection implements Section {
  private static final int MARKETS = 200;
  private static final int MARKETS_ALONE = 5;

  @Override
  public void run() throws IOException, InterruptedException {
    List<String> launcher = Jvm.launcher();
    try (var table =
        new Table(
            "Buyer steps a second on hotel-night",
            "runs at once",
            "environment",
            "bare exchange",
            "ratio",
            "goal")) {
      for (int runs : new int[] {1, 1000}) {
        double[] rates = environment(runs);
        table.row(
            runs,
            rates[0],
            rates[1],
            rates[0] / rates[1],
            runs == 1 ? "" : Table.atLeast(Math.min(100_000, rates[1] / 2), rates[0]));
      }
    }
    try (var scratch = new Scratch();
        var table =
            new Table(
                "A sweep of " + MARKETS + " markets of 4 items and 10 steps",
                "options",
                "one process",
                "a process each",
                "times as fast",
                "goal")) {
      Path all = scratch.file("all.jsonl");
      Jvm.seconds(
          Jvm.with(
              launcher, "generate er --items 4 --buyers 10 --count " + MARKETS + " --out " + all));
      for (String options : List.of(" --runs 1000", "")) {
        double together = Jvm.seconds(Jvm.with(launcher, "simulate " + all + options));
        var alone = new Timings();
        for (String line : Files.readAllLines(all).subList(0, MARKETS_ALONE)) {
          Path one = Files.writeString(scratch.file("one.json"), line);
          alone.add(Jvm.seconds(Jvm.with(launcher, "simulate " + one + options)));
        }
        double apart = MARKETS * alone.median();
        table.row(
            options.isEmpty() ? "none: 10,000 runs" : "`" + options.strip() + "`",
            Table.time(together),
            Table.time(apart),
            apart / together,
            Table.atLeast(10, apart / together));
      }
    }
  }

  private static double[] environment(int runs) throws IOException, InterruptedException {
    String python = requireNonNullElse(System.getenv("PYTHON"), "python3");
    var command = new ProcessBuilder(python, "bench/environment.py", String.valueOf(runs));
    command.environment().put("PYTHONPATH", "python/src");
    command.environment().put("STOA", "./stoa");
    Process process = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    List<String> rates =
        new String(process.getInputStream().readAllBytes(), UTF_8).lines().toList();
    if (process.waitFor() != 0) {
      throw new IOException("$PYTHON must name a Python that has Gymnasium");
    }
    return rates.stream().mapToDouble(Double::parseDouble).toArray();
  }
}
