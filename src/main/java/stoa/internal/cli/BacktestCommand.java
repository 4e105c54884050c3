package stoa.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import stoa.internal.engine.preset.ComparisonPlan;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.Preset;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.files.Presets;
import stoa.internal.lab.history.Backtest;
import stoa.internal.lab.history.Episode;
import stoa.internal.lab.history.History;
import stoa.internal.lab.report.BacktestReport;
import stoa.internal.lab.report.FitSummary;
import stoa.internal.lab.report.Page;
import stoa.internal.lab.report.TimelineSections;
import stoa.internal.lab.spreadsheet.HistoryReader;
import stoa.internal.market.BadInput;
import stoa.internal.market.Scenario;

@Command(
    name = "backtest",
    description = "Fit on early episodes, then replay the last ones against each mechanism.",
    sortOptions = false,
    footer = {
      "%nExample:%n  stoa backtest examples/rentals.csv --episode day --time started --item bike"
          + " --value paid \\%n    --supply city=8,electric=4,cargo=2 --holdout 14"
    })
final class BacktestCommand extends StoaCommand {
  @Mixin HistoryOptions options = new HistoryOptions();

  @Option(
      names = "--holdout",
      required = true,
      paramLabel = "N",
      description = "Replay the last N episodes, and fit on the rest.")
  int holdout;

  @Option(
      names = "--mechanism",
      paramLabel = "NAME[,NAME...]",
      description = "Presets or preset files (default: all that apply).")
  List<String> mechanisms = new ArrayList<>();

  @Option(
      names = "--seed",
      paramLabel = "SEED",
      description = "Draw prices as a live market with this seed does (default 1).")
  String seed = "1";

  @Option(names = "--by-episode", description = "Also print each episode's figures.")
  boolean byEpisode;

  @Option(names = "--json", description = "Print one JSON document.")
  boolean json;

  @Option(
      names = "--csv",
      paramLabel = "FILE",
      description = "Write a row for each mechanism; with --by-episode, for each episode too.")
  @Nullable OutputFile csv;

  @Option(names = "--report", paramLabel = "FILE", description = "Write an HTML page with charts.")
  @Nullable OutputFile page;

  @Mixin PlanOptions planning = new PlanOptions();

  @Override
  void run() throws IOException {
    BadInput.unless(holdout > 0, "--holdout must be at least 1");
    var inputs =
        Stream.concat(options.inputs().stream(), Presets.split(mechanisms).stream()).toList();
    boolean piped = OutputFile.check(json, Arrays.asList(csv, page), inputs);
    List<Preset> named = Presets.split(mechanisms).stream().map(Presets::load).toList();
    HistoryReader.Result read = options.read(this);
    History past = read.history().before(holdout);
    Scenario scenario = Backtest.stocked(options.fit(past), read.history());
    var candidates = new ComparisonPlan(new MechanismFactory(planning.plan(scenario, this)));
    if (named.isEmpty()) {
      Presets.bundled().forEach(candidates::offer);
    } else {
      named.forEach(candidates::add);
    }
    List<Policy.Posted> policies =
        candidates.policies().stream().map(Policy.Posted.class::cast).toList();
    List<Episode> held = read.history().last(holdout);
    Backtest backtest =
        withProgress("replaying", bar -> Backtest.run(scenario, policies, held, seed, bar));
    var view =
        new BacktestReport(
            backtest, new FitSummary(past, scenario), read.skippedRows(), candidates.notes());
    if (csv != null) {
      csv.write(out(), writer -> view.csv(writer, byEpisode));
    }
    if (page != null) {
      Page html = view.page(read.notes());
      TimelineSections.add(
          html, policies.stream().map(each -> backtest.timeline(scenario, each, seed)).toList());
      page.write(out(), html::write);
    }
    if (json) {
      printJson(view::json);
    } else if (!piped) {
      view.print(out(), byEpisode);
    }
  }
}
