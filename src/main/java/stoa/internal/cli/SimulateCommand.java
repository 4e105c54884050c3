package stoa.internal.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import stoa.internal.engine.preset.BuiltMechanism;
import stoa.internal.engine.preset.ComparisonPlan;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.Preset;
import stoa.internal.engine.preset.Stress;
import stoa.internal.engine.simulation.ActualDemand;
import stoa.internal.engine.simulation.BuyerStrategy;
import stoa.internal.engine.simulation.Comparison;
import stoa.internal.engine.simulation.Parallel;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.engine.simulation.Sampler;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.Presets;
import stoa.internal.files.ScenarioList;
import stoa.internal.files.ScenarioWriter;
import stoa.internal.lab.report.ComparisonReport;
import stoa.internal.lab.report.RunsCsv;
import stoa.internal.lab.report.StressReport;
import stoa.internal.lab.report.SweepReport;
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
            + " --mechanism pivotal,shadow --exact%n  stoa generate er --count 20 | stoa simulate -"
            + " --csv sweep.csv")
final class SimulateCommand extends FileCommand {
  @Parameters(
      paramLabel = "SCENARIO",
      arity = "1..*",
      description = SCENARIO + " Several, or JSON Lines of them, give one table.")
  List<String> references;

  @Option(
      names = "--mechanism",
      paramLabel = "NAME[,NAME...]",
      description =
          "Presets, preset files, presets as JSON, or shadow (default: all that apply but"
              + " adaptive).")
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

  @Mixin ActualOptions actual;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Default: one for each core. The figures do not depend on it.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--csv", paramLabel = "FILE", description = "Write the table as CSV.")
  @Nullable OutputFile csv;

  @Option(
      names = "--per-run",
      paramLabel = "FILE",
      description = "Write each run's welfare, revenue and units sold as CSV.")
  @Nullable OutputFile perRun;

  @Option(names = "--report", paramLabel = "FILE", description = "Write an HTML page with charts.")
  @Nullable OutputFile page;

  @Option(
      names = "--log",
      paramLabel = "FILE",
      description = "Write one run of the first mechanism as a log for replay.")
  @Nullable OutputFile log;

  @Option(names = "--json", description = "Print one JSON document.")
  boolean json;

  @Option(
      names = "--stress",
      description =
          "One table of each mechanism under less and more demand, lower and higher values, and a"
              + " random order.")
  boolean stress;

  @Mixin PlanOptions planning;

  private final Map<String, Preset> presets = new LinkedHashMap<>();

  @Override
  void run() throws IOException {
    BadInput.unless(prophetRuns == null || prophetRuns >= 0, "--prophet-runs must not be negative");
    actual.check();
    BadInput.unless(
        !stress || actual.asPlanned(),
        "--stress has cases of its own, and does not go with --actual, --actual-demand,"
            + " --actual-values or --order random");
    BadInput.unless(
        !stress || (log == null && perRun == null), "--stress does not go with --log or --per-run");
    mechanisms = Presets.split(mechanisms);
    mechanisms.stream()
        .filter(name -> !name.equals(ComparisonPlan.SHADOW))
        .forEach(name -> presets.put(name, preset(name)));
    BadInput.unless(
        log == null || (actual.asPlanned() && (mechanisms.isEmpty() || !presets.isEmpty())),
        "--log needs a mechanism that posts prices, and buyers who come as planned");
    var inputs = new ArrayList<@Nullable String>(references);
    inputs.add(actual.other);
    inputs.addAll(mechanisms);
    boolean piped = OutputFile.check(json, Arrays.asList(csv, page, log, perRun), inputs);
    var scenarios = new LinkedHashMap<String, Scenario>();
    ScenarioList.read(references, encoding(), this::warn)
        .forEach((name, scenario) -> scenarios.put(name, scenario.aimingAt(planning.objective)));
    if (scenarios.size() > 1) {
      sweep(scenarios, piped);
    } else if (stress) {
      stress(scenarios.values().iterator().next(), piped);
    } else {
      simulateOne(scenarios.values().iterator().next(), piped);
    }
  }

  private void simulateOne(Scenario planned, boolean piped) {
    Simulated done = simulate(planned, false);
    ComparisonReport report = done.report();
    show(json, piped, out -> report.json(identify(planned, out)), report::print);
    write(csv, report::csv);
    List<Policy> all = done.policies();
    Sampler sampler = done.sampler();
    write(perRun, writer -> new RunsCsv(writer, false).add("", sampler, all));
    write(
        page,
        writer ->
            report
                .page(Parallel.map(all.size(), threads, at -> sampler.timeline(all.get(at))))
                .write(writer));
    if (log != null) {
      MechanismFactory factory = done.factory();
      BuiltMechanism first =
          factory.build(
              presets.values().stream().findFirst().orElseGet(() -> Presets.defaultFor(planned)));
      LogSource run = lines -> DryRun.play(factory.plan(), first, strategy, seed, lines);
      log.write(out(), run::writeTo);
    }
  }

  private void stress(Scenario planned, boolean piped) {
    var factory = new MechanismFactory(planning.plan(planned, this));
    ComparisonPlan candidates =
        withProgress("pricing", progress -> candidates(factory, false, progress));
    factory.reporting(Progress.NONE);
    long count = requireNonNullElse(runs, Stress.affordableRuns(factory, candidates));
    Stress stress =
        withProgress(
            "stressing",
            progress ->
                Stress.run(
                    candidates,
                    factory,
                    planning.planner(Progress.NONE),
                    new Sampler(planned, strategy, seed, count, threads, progress),
                    exact));
    var report = new StressReport(stress);
    show(json, piped, out -> report.json(identify(planned, out)), report::print);
    write(csv, report::csv);
    write(page, writer -> report.page().write(writer));
  }

  private static JsonWriter identify(Scenario scenario, JsonWriter out) throws IOException {
    return out.put("version", Main.VERSION)
        .put("scenario", scenario.name())
        .put("scenarioHash", ScenarioWriter.hash(scenario));
  }

  private void sweep(Map<String, Scenario> scenarios, boolean piped) {
    BadInput.unless(
        page == null && log == null && actual.other == null && !stress,
        "--report, --log, --actual and --stress go with one scenario, and there are "
            + scenarios.size());
    var report = new SweepReport();
    if (perRun == null) {
      sweep(scenarios, report, null);
    } else {
      perRun.write(out(), writer -> sweep(scenarios, report, new RunsCsv(writer, true)));
    }
    show(json, piped, out -> report.json(out.put("version", Main.VERSION)), report::print);
    write(csv, report::csv);
  }

  /** Keeps only figures from one scenario to the next, so that tables of prices do not pile up. */
  private void sweep(Map<String, Scenario> scenarios, SweepReport report, @Nullable RunsCsv byRun) {
    withProgress(
        "sweeping",
        progress -> {
          scenarios.forEach(
              (name, scenario) -> {
                progress.reached((double) report.size() / scenarios.size(), Names.plain(name));
                try {
                  Simulated done = simulate(scenario, true);
                  report.add(name, done.report());
                  if (byRun != null) {
                    byRun.add(name, done.sampler(), done.policies());
                  }
                } catch (BadInput bad) {
                  throw new BadInput("scenario " + Names.quote(name) + ": " + bad.getMessage());
                }
              });
          return report;
        });
  }

  /** A comparison's report, and what it takes to run its mechanisms again. */
  private record Simulated(
      ComparisonReport report, MechanismFactory factory, Sampler sampler, List<Policy> policies) {}

  private Simulated simulate(Scenario planned, boolean inSweep) {
    ActualDemand drawn = actual.meeting(planned, this::scenario);
    var factory = new MechanismFactory(planning.plan(planned, this));
    MechanismFactory truth =
        drawn.hasPlannedOdds()
            ? factory
            : new MechanismFactory(planning.plan(drawn.buyers(), this));

    ComparisonPlan candidates =
        withProgress("pricing", progress -> candidates(factory, inSweep, progress));
    long count =
        requireNonNullElse(
            runs, Sampler.affordableRuns(truth.plan().edges(), 10_000, candidates.policies()));
    var sampler = new Sampler(drawn, strategy, seed, count, threads, Progress.NONE);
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
    boolean proved = drawn.isAsPlanned() && strategy.equals(BuyerStrategy.truthful());
    var report =
        new ComparisonReport(
            comparison,
            factory.plan().gap(),
            proved ? candidates.guarantees() : Map.of(),
            candidates.choices());
    return new Simulated(report, factory, sampler, candidates.policies());
  }

  private static Progress part(Progress whole, int part, int parts, String name) {
    return (share, note) -> whole.reached((part + share) / parts, name);
  }

  private ComparisonPlan candidates(MechanismFactory factory, boolean inSweep, Progress progress) {
    var candidates = new ComparisonPlan(factory);
    if (mechanisms.isEmpty()) {
      List<Preset> all = stress ? Presets.bundled() : Presets.compared();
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
      } else if (inSweep) {
        // One market that is too large for a mechanism must not cost the others their rows.
        candidates.offer(preset);
      } else {
        candidates.add(preset);
      }
    }
    return candidates;
  }
}
