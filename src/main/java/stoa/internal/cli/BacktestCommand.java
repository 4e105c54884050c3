package stoa.internal.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.preset.Preset;
import stoa.internal.files.Presets;
import stoa.internal.lab.history.Fitter;
import stoa.internal.lab.job.FitSettings;
import stoa.internal.lab.job.HistoryJob;
import stoa.internal.lab.job.PastDemand;
import stoa.internal.lab.job.PastEpisodes;
import stoa.internal.lab.job.PastStays;
import stoa.internal.lab.report.BacktestReport;
import stoa.internal.market.BadInput;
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
  @Mixin HistoryOptions options = new HistoryOptions();

  @Mixin SellerOptions seller = new SellerOptions();

  @Option(
      names = "--scenario",
      paramLabel = "FILE",
      description = "Try this scenario, with its own supplies, instead of fitting one.")
  @Nullable String reference;

  @Option(
      names = "--holdout",
      paramLabel = "N",
      description =
          "Replay the last N episodes, and fit on the rest (with --scenario, default: all).")
  @Nullable Integer holdout;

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
    BadInput.unless(
        options.stays.given() || holdout != null || reference != null,
        "Missing required option: '--holdout=N'");
    BadInput.unless(holdout == null || holdout > 0, "--holdout must be at least 1");
    var inputs = new ArrayList<>(options.inputs());
    inputs.add(reference);
    inputs.addAll(Presets.split(mechanisms));
    boolean piped = OutputFile.check(json, Arrays.asList(csv, page), inputs);
    List<Preset> named = Presets.split(mechanisms).stream().map(Presets::load).toList();
    HistoryJob job = job();
    Plan plan = planning.plan(job.scenario(), this);
    BacktestReport view = withProgress("replaying", bar -> job.backtest(plan, named, seed, bar));
    if (csv != null) {
      csv.write(out(), writer -> view.csv(writer, byEpisode));
    }
    if (page != null) {
      page.write(out(), view.page()::write);
    }
    if (json) {
      printJson(view::json);
    } else if (!piped) {
      view.print(out(), byEpisode);
    } else {
      view.warnings().forEach(this::warn);
    }
  }

  /** As --supply would give them: each room with the most that any of its nights has. */
  private static List<String> roomSupplies(Scenario scenario) {
    var most = new TreeMap<String, Integer>();
    scenario.items().forEach(item -> most.merge(Night.roomOf(item.id()), item.supply(), Math::max));
    return most.entrySet().stream().map(room -> room.getKey() + "=" + room.getValue()).toList();
  }

  private HistoryJob job() {
    FitSettings settings =
        seller.settings(options.fitter(), planning.objective, requireNonNullElse(holdout, 0));
    if (reference == null) {
      PastDemand past =
          options.stays.given()
              ? new PastStays(options.readStays(this))
              : new PastEpisodes(options.read(this));
      return withProgress("fitting", bar -> past.backtest(settings, bar));
    }
    BadInput.unless(
        settings.fitter().equals(Fitter.DEFAULT),
        "--scenario fits nothing, so it takes neither --windows nor --types");
    Scenario given = scenario(reference);
    if (options.stays.given()) {
      if (options.supply.isEmpty()) {
        options.supply.addAll(roomSupplies(given));
      }
      return options.readStays(this).given(given, settings);
    }
    if (options.supply.isEmpty()) {
      given.items().forEach(item -> options.supply.add(item.id() + "=" + item.supply()));
    }
    return HistoryJob.given(options.read(this), given, settings);
  }
}
