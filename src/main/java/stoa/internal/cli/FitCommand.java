package stoa.internal.cli;

import java.io.IOException;
import java.util.Arrays;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import stoa.internal.files.ScenarioWriter;
import stoa.internal.lab.job.GivenOptions;
import stoa.internal.lab.job.HistoryOptions;
import stoa.internal.lab.job.PastDemand;

@Command(
    name = "fit",
    description = "Learn a scenario from a CSV file or workbook of past demand.",
    sortOptions = false,
    footer = {
      "%nExample:%n  stoa fit examples/rentals.csv --episode day --time started --item bike --value"
          + " paid \\%n    --supply city=8,electric=4,cargo=2 --out rentals.json"
    })
final class FitCommand extends StoaCommand {
  @Mixin HistoryFlags history = new HistoryFlags();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where to write the scenario (default: standard output).")
  OutputFile target = new OutputFile("-");

  @Option(names = "--json", hidden = true, description = "Changes nothing: a scenario is JSON.")
  boolean json;

  @Override
  void run() throws IOException {
    GivenOptions given = history.given(this);
    OutputFile.check(false, Arrays.asList(target), history.inputs(given));
    HistoryOptions options = HistoryOptions.of(given);
    PastDemand past = history.read(options, this);
    PastDemand.Fit fit = withProgress("fitting", bar -> past.fit(options.fit(), bar));
    fit.warnings().forEach(warning -> warn(warning.toString()));
    target.write(out(), writer -> ScenarioWriter.write(fit.scenario(), writer));
    out().flush();
    fit.summary().accept(err());
  }
}
