package stoa.internal.bench;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import stoa.internal.files.ScenarioReader;
import stoa.internal.files.TextSource;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Limits;
import stoa.internal.market.Scenario;

/** Whole commands by the launcher, beside an earlier release's jar. */
final class CommandsSection implements Section {
  private static final List<String> LAUNCHER = List.of("./stoa");
  private static final String DEEP = "bench/inputs/deep-stock.json";

  @Override
  public void run() throws IOException, InterruptedException {
    // The launcher may first have to build the jar.
    seconds(LAUNCHER, "--version", 1);
    try (var table =
        new Table("Whole commands", "command", "time", "the release's", "times as fast", "goal")) {
      compare(table, "--version", 5, 0);
      compare(table, "plan hotel-night", 5, 2.5);
      compare(table, "simulate taxi-day", 1, 3);
      compare(table, "prices " + DEEP + " --step 1 --mechanism forecast", 1, 5);
      compare(table, "simulate bench/inputs/many-types.json --mechanism pivotal --runs 300", 1, 4);
    }
    try (var scratch = new Scratch();
        var table =
            new Table(
                "That prices command as steps and supply grow together",
                "steps",
                "supply",
                "time",
                "times the first")) {
      Scenario deep = ScenarioReader.read(TextSource.file(DEEP, Limits.FILE_BYTES), warning -> {});
      double first = 0;
      for (int factor : new int[] {1, 2, 4}) {
        Scenario larger =
            new Scenario(
                "deep",
                deep.items().stream().map(item -> item.withSupply(factor * item.supply())).toList(),
                deep.buyers().stream()
                    .map(
                        period ->
                            new DemandPeriod(period.id(), factor * period.repeat(), period.types()))
                    .toList());
        double seconds =
            seconds(
                LAUNCHER, "prices " + scratch.write(larger) + " --step 1 --mechanism forecast", 1);
        first = factor == 1 ? seconds : first;
        table.row(larger.steps(), larger.item(0).supply(), Table.time(seconds), seconds / first);
      }
    }
  }

  private static void compare(Table table, String arguments, int tries, double goal)
      throws IOException, InterruptedException {
    double now = seconds(LAUNCHER, arguments, tries);
    if (Jvm.release().isEmpty()) {
      table.row("`" + arguments + "`", Table.time(now), "set $RELEASE_JAR", "", "");
      return;
    }
    double before = seconds(Jvm.release().get(), arguments, tries);
    table.row(
        "`" + arguments + "`",
        Table.time(now),
        Table.time(before),
        before / now,
        goal > 0 ? Table.atLeast(goal, before / now) : "");
  }

  /** The median of some tries. */
  private static double seconds(List<String> program, String arguments, int tries)
      throws IOException, InterruptedException {
    var timings = new Timings();
    while (timings.count() < tries) {
      timings.add(
          Jvm.seconds(
              new ProcessBuilder(
                  Stream.concat(program.stream(), Stream.of(arguments.split(" "))).toList())));
    }
    return timings.median();
  }
}
