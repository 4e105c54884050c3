package stoa.internal.bench;

import java.io.IOException;
import java.util.List;
import stoa.internal.files.ScenarioReader;
import stoa.internal.files.TextSource;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Limits;
import stoa.internal.market.Scenario;

/** Whole commands by the launcher, beside an earlier release's jar. */
final class CommandsSection implements Section {
  private static final String DEEP = "bench/inputs/deep-stock.json";

  private List<String> launcher = List.of();

  @Override
  public void run() throws IOException, InterruptedException {
    launcher = Jvm.launcher();
    try (var table =
        new Table("Whole commands", "command", "time", "the release's", "times as fast", "goal")) {
      compare(table, "--version", 11, 0);
      compare(table, "plan hotel-night", 11, 2.5);
      compare(table, "simulate taxi-day", 5, 3);
      compare(table, "prices " + DEEP + " --step 1 --mechanism forecast", 3, 5);
      compare(table, "simulate bench/inputs/many-types.json --mechanism pivotal --runs 300", 3, 4);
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
        String prices = "prices " + scratch.write(larger) + " --step 1 --mechanism forecast";
        double seconds = Jvm.medians(3, Jvm.with(launcher, prices))[0];
        first = factor == 1 ? seconds : first;
        table.row(larger.steps(), larger.item(0).supply(), Table.time(seconds), seconds / first);
      }
    }
  }

  private void compare(Table table, String arguments, int tries, double goal)
      throws IOException, InterruptedException {
    ProcessBuilder now = Jvm.with(launcher, arguments);
    if (Jvm.release().isEmpty()) {
      double seconds = Jvm.medians(tries, now)[0];
      table.row("`" + arguments + "`", Table.time(seconds), "set $RELEASE_JAR", "", "");
      return;
    }
    double[] seconds = Jvm.medians(tries, now, Jvm.with(Jvm.release().get(), arguments));
    table.row(
        "`" + arguments + "`",
        Table.time(seconds[0]),
        Table.time(seconds[1]),
        seconds[1] / seconds[0],
        goal > 0 ? Table.atLeast(goal, seconds[1] / seconds[0]) : "");
  }
}
