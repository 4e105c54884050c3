package stoa.internal.cli;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import stoa.internal.files.ScenarioWriter;
import stoa.internal.lab.history.History;
import stoa.internal.lab.job.FitSettings;
import stoa.internal.lab.job.HistoryJob;
import stoa.internal.lab.job.StayJob;
import stoa.internal.lab.report.FitSummary;
import stoa.internal.lab.report.StayFitSummary;
import stoa.internal.market.Objective;
import stoa.internal.market.Scenario;

@Command(
    name = "fit",
    description = "Learn a scenario from a CSV file or workbook of past demand.",
    sortOptions = false,
    footer = {
      "%nExample:%n  stoa fit examples/rentals.csv --episode day --time started --item bike --value"
          + " paid \\%n    --supply city=8,electric=4,cargo=2 --out rentals.json"
    })
final class FitCommand extends StoaCommand {
  @Mixin HistoryOptions options = new HistoryOptions();

  @Option(
      names = "--objective",
      paramLabel = "NAME",
      description = "welfare (default), or revenue for prices that earn the most.")
  @Nullable Objective objective;

  @Mixin SellerOptions seller = new SellerOptions();

  @Option(
      names = "--holdout",
      paramLabel = "N",
      description = "Leave out the last N episodes, as backtest does.")
  int holdout;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where to write the scenario (default: standard output).")
  OutputFile target = new OutputFile("-");

  @Option(names = "--json", hidden = true, description = "Changes nothing: a scenario is JSON.")
  boolean json;

  @Override
  void run() throws IOException {
    OutputFile.check(false, Arrays.asList(target), options.inputs());
    FitSettings settings = seller.settings(options.fitter(), objective, holdout);
    if (options.stays.given()) {
      StayJob job = options.readStays(this);
      StayFitSummary fit = withProgress("fitting", bar -> job.fit(settings, bar));
      write(fit.scenario());
      fit.print(err());
    } else {
      History history = options.read(this).history();
      FitSummary fit = withProgress("fitting", bar -> HistoryJob.fit(history, settings, bar));
      write(fit.scenario());
      fit.print(err());
    }
  }

  private void write(Scenario scenario) throws IOException {
    target.write(out(), writer -> ScenarioWriter.write(scenario, writer));
    out().flush();
  }
}
