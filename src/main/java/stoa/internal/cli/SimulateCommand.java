package stoa.internal.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import stoa.internal.engine.preset.BuiltMechanism;
import stoa.internal.engine.preset.ComparisonPlan;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.Preset;
import stoa.internal.engine.simulation.ActualDemand;
import stoa.internal.engine.simulation.BuyerStrategy;
import stoa.internal.engine.simulation.Comparison;
import stoa.internal.engine.simulation.Parallel;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.engine.simulation.Sampler;
import stoa.internal.files.Presets;
import stoa.internal.lab.report.ComparisonReport;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;
import stoa.internal.trading.log.DryRun;
import stoa.internal.trading.log.LogSource;

@Command(
    name = "simulate",
    description = "Compare mechanisms on the same drawn buyers.",
    footer =
        "%nExamples:%n  stoa simulate hotel-night --report hotel.html%n  stoa simulate three-types"
            + " --mechanism pivotal,shadow --exact")
final class SimulateCommand extends StoaCommand {
  @Parameters(paramLabel = "SCENARIO", description = SCENARIO)
  String reference;

  @Option(
      names = "--mechanism",
      paramLabel = "NAME[,NAME...]",
      description = "Presets, preset files, presets as JSON, or shadow (default: all that apply).")
  List<String> mechanisms = new ArrayList<>();

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Default 10,000, or fewer for a large market.")
  @Nullable Long runs;

  @Option(
      names = "--prophet-runs",
      paramLabel = "N",
      description =
          "The runs in which to work out hindsight; 0 leaves it out (default: all, or fewer if it"
              + " is slow).")
  @Nullable Long prophetRuns;

  @Option(
      names = "--exact",
      description = "Sum over every stock instead of sampling, where that can be done.")
  boolean exact;

  @Option(names = "--seed", paramLabel = "N", description = "Default 1.")
  long seed = 1;

  @Option(
      names = "--strategy",
      paramLabel = "NAME",
      description = "How buyers answer: truthful (default), shade:0.8 or random.")
  BuyerStrategy strategy = BuyerStrategy.truthful();

  @Option(
      names = "--actual",
      paramLabel = "OTHER",
      description = "Draw the buyers from this scenario, which was not planned for.")
  @Nullable String actual;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Default: one for each core. The figures do not depend on it.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--csv", paramLabel = "FILE", description = "Write the table as CSV.")
  @Nullable OutputFile csv;

  @Option(names = "--report", paramLabel = "FILE", description = "Write an HTML page with charts.")
  @Nullable OutputFile page;

  @Option(
      names = "--log",
      paramLabel = "FILE",
      description = "Write one run of the first mechanism as a log for replay.")
  @Nullable OutputFile log;

  @Option(names = "--json", description = "Print one JSON document.")
  boolean json;

  @Mixin PlanOptions planning;

  @Override
  void run() throws IOException {
    BadInput.unless(prophetRuns == null || prophetRuns >= 0, "--prophet-runs must not be negative");
    mechanisms = Presets.split(mechanisms);
    var presets = new LinkedHashMap<String, Preset>();
    mechanisms.stream()
        .filter(name -> !name.equals(ComparisonPlan.SHADOW))
        .forEach(name -> presets.put(name, Presets.load(name)));
    BadInput.unless(
        log == null || (actual == null && (mechanisms.isEmpty() || !presets.isEmpty())),
        "--log needs a mechanism that posts prices, and does not go with --actual");
    boolean piped =
        OutputFile.check(
            json,
            Arrays.asList(csv, page, log),
            Stream.concat(Stream.of(reference, actual), mechanisms.stream()).toList());
    Scenario planned = scenario(reference).aimingAt(planning.objective);
    Scenario drawn = actual == null ? planned : ActualDemand.of(planned, scenario(actual));
    var factory = new MechanismFactory(planning.plan(planned, this));
    MechanismFactory truth =
        actual == null ? factory : new MechanismFactory(planning.plan(drawn, this));
    long count = requireNonNullElse(runs, Sampler.affordableRuns(truth.plan().edges(), 10_000));
    var sampler = new Sampler(drawn, strategy, seed, count, threads, Progress.NONE);
    ComparisonPlan candidates =
        withProgress("pricing", progress -> candidates(factory, presets, progress));
    withProgress("bounding", progress -> truth.reporting(progress).bound());
    truth.reporting(Progress.NONE);
    Comparison comparison =
        withProgress(
            "simulating",
            progress ->
                candidates.compare(
                    truth,
                    sampler.reporting(progress),
                    exact,
                    prophetRuns == null ? sampler.affordableProphetRuns() : prophetRuns));
    boolean proved = actual == null && strategy.equals(BuyerStrategy.truthful());
    var report =
        new ComparisonReport(
            comparison, factory.plan().gap(), proved ? candidates.guarantees() : Map.of());
    if (json) {
      printJson(report::json);
    } else if (!piped) {
      report.print(out());
    }
    if (csv != null) {
      csv.write(out(), report::csv);
    }
    if (page != null) {
      List<Policy> all = candidates.policies();
      page.write(
          out(),
          report.page(Parallel.map(all.size(), threads, at -> sampler.timeline(all.get(at))))
              ::write);
    }
    if (log != null) {
      BuiltMechanism first =
          factory.build(
              presets.values().stream().findFirst().orElseGet(() -> Presets.defaultFor(planned)));
      LogSource run = lines -> DryRun.play(factory.plan(), first, strategy, seed, lines);
      log.write(out(), run::writeTo);
    }
  }

  private static Progress part(Progress whole, int part, int parts, String name) {
    return (share, note) -> whole.reached((part + share) / parts, name);
  }

  private ComparisonPlan candidates(
      MechanismFactory factory, Map<String, Preset> presets, Progress progress) {
    var candidates = new ComparisonPlan(factory);
    if (mechanisms.isEmpty()) {
      List<Preset> all = Presets.bundled();
      for (Preset preset : all) {
        factory.reporting(part(progress, all.indexOf(preset), all.size(), preset.name()));
        candidates.offer(preset);
      }
    }
    for (String name : mechanisms) {
      factory.reporting(
          part(progress, mechanisms.indexOf(name), mechanisms.size(), Names.plain(name)));
      Preset preset = presets.get(name);
      if (preset == null) {
        candidates.addShadow();
      } else {
        candidates.add(preset);
      }
    }
    return candidates;
  }
}
