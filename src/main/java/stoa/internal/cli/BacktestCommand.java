package stoa.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import stoa.internal.engine.preset.Preset;
import stoa.internal.files.Presets;
import stoa.internal.lab.job.GivenOptions;
import stoa.internal.lab.job.HistoryOption;
import stoa.internal.lab.job.HistoryOptions;
import stoa.internal.lab.job.PastDemand;
import stoa.internal.lab.report.BacktestView;
import stoa.internal.market.BadInput;
import stoa.internal.market.Item;
import stoa.internal.market.Night;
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
  @Mixin PlanOptions planning = new PlanOptions();

  @Mixin HistoryFlags history = new HistoryFlags();

  @Option(
      names = "--scenario",
      paramLabel = "FILE",
      description =
          "Try this scenario, with its own supplies, instead of fitting one: on all episodes,"
              + " unless --holdout is given.")
  @Nullable String reference;

  @Option(
      names = "--mechanism",
      paramLabel = "NAME[,NAME...]",
      description = "Presets or preset files (default: all that apply but adaptive).")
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

  @Override
  void run() throws IOException {
    GivenOptions given = history.given(this);

    BadInput.unless(!"0".equals(given.text(HistoryOption.HOLDOUT)), "--holdout must be at least 1");
    var inputs = new ArrayList<>(history.inputs(given));
    inputs.add(reference);
    inputs.addAll(Presets.split(mechanisms));
    boolean piped = OutputFile.check(json, Arrays.asList(csv, page), inputs);
    List<Preset> named = Presets.split(mechanisms).stream().map(this::preset).toList();
    BacktestView view = backtest(given, named);
    write(csv, writer -> view.csv(writer, byEpisode));
    write(page, writer -> view.page().write(writer));
    if (json) {
      printJson(view::json);
    } else if (!piped) {
      view.print(out(), byEpisode);
    } else {
      view.warnings().forEach(warning -> warn(warning.toString()));
    }
  }

  /** As --supply would give them: each item, or each room with the most that any night has. */
  private static String[] supplies(Scenario scenario, boolean ofStays) {
    Map<String, Integer> most = ofStays ? new TreeMap<>() : new LinkedHashMap<>();
    for (Item item : scenario.items()) {
      most.merge(ofStays ? Night.roomOf(item.id()) : item.id(), item.supply(), Math::max);
    }
    return most.entrySet().stream()
        .map(each -> each.getKey() + "=" + each.getValue())
        .toArray(String[]::new);
  }

  private BacktestView backtest(GivenOptions given, List<Preset> named) {
    BadInput.unless(
        reference == null || (!given.has(HistoryOption.WINDOWS) && !given.has(HistoryOption.TYPES)),
        "--scenario fits nothing, so it takes neither --windows nor --types");
    boolean ofStays = given.has(HistoryOption.START);
    Scenario scenario = reference == null ? null : scenario(reference);
    HistoryOptions options =
        HistoryOptions.of(
            scenario == null
                ? given
                : given.orElse(HistoryOption.SUPPLY, supplies(scenario, ofStays)));
    BadInput.unless(
        scenario != null || ofStays || given.has(HistoryOption.HOLDOUT),
        "Missing required option: '--holdout=N'");
    PastDemand past = history.read(options, this);
    try (var bars = new StageBars(err())) {
      return past.backtest(
          options.fit(),
          scenario,
          named,
          seed,
          (market, progress) -> planning.plan(market, progress, this),
          bars);
    }
  }
}
