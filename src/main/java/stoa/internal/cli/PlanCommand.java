package stoa.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.plan.Mps;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.Preset;
import stoa.internal.files.Presets;
import stoa.internal.lab.report.Figures;
import stoa.internal.lab.report.Table;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Names;
import stoa.internal.market.Scenario;

@Command(
    name = "plan",
    description = "Solve LP-OPTon-Gen, whose optimum bounds every online policy's welfare.",
    footer = "%nExamples:%n  stoa plan hotel-night%n  stoa plan seven-eighths --allocation --json")
final class PlanCommand extends FileCommand {
  @Parameters(paramLabel = "SCENARIO", description = SCENARIO)
  String reference;

  @Option(
      names = "--allocation",
      description = "Also print x: the chance that each type gets each item at each step.")
  boolean allocation;

  @Option(
      names = "--export",
      paramLabel = "FILE",
      description = "Write the LP in MPS form first, so that any solver can check the plan.")
  @Nullable OutputFile export;

  @Option(names = "--json", description = "Print one JSON document.")
  boolean json;

  @Mixin PlanOptions planning;

  private record Share(int step, String type, String item, double x) {}

  @Override
  void run() throws IOException {
    boolean piped = OutputFile.check(json, Arrays.asList(export), List.of(reference));
    Scenario scenario = scenario(reference).aimingAt(planning.objective);
    if (scenario.hasBundles() && (export != null || allocation)) {
      throw new Inapplicable(
          "--export and --allocation are for LP-OPTon-Gen, which has no bundles");
    }
    write(export, file -> Mps.write(scenario, file));
    if (piped) {
      return;
    }
    long start = System.nanoTime();
    Plan plan = planning.plan(scenario, this);
    double seconds = (System.nanoTime() - start) / 1e9;
    var factory = new MechanismFactory(plan);
    Preset pivotal = Presets.named(Presets.DEFAULT);
    OptionalDouble guarantee = factory.guarantee(pivotal);
    // The LP knows only welfare at any price, so other markets get a bound of their own.
    OptionalDouble bound =
        scenario.isPlain()
            ? OptionalDouble.empty()
            : OptionalDouble.of(
                withProgress("bounding", progress -> factory.reporting(progress).bound()));
    if (json) {
      printJson(
          out -> {
            out.put("solver", plan.solver().label())
                .put("value", plan.value())
                .put("upperBound", plan.upperBound())
                .put("gap", plan.gap())
                .put("objective", scenario.objective().label())
                .put("bound", bound)
                .put("guarantee", guarantee)
                .put("seconds", seconds);
            if (allocation) {
              out.objects(
                  "allocation",
                  shares(plan),
                  share ->
                      out.put("step", share.step())
                          .put("type", share.type())
                          .put("item", share.item())
                          .put("x", share.x()));
            }
          });
      return;
    }
    say(
        "%s: %s, %s",
        Names.plain(scenario.name()),
        Figures.size(scenario),
        Figures.count(plan.edges().size(), scenario.hasBundles() ? "option" : "edge"));
    say(
        "value        %.9g%nupper bound  %.9g%ngap          %.1e, by %s in %.2f s",
        plan.value(), plan.upperBound(), plan.gap(), plan.solver().label(), seconds);
    guarantee.ifPresent(
        share ->
            say(
                "guarantee    pivotal gets at least %s of the upper bound",
                Figures.guarantee(share)));
    bound.ifPresent(
        most ->
            say(
                "bound        %.9g on the %s of any online policy; the LP is about welfare",
                most, scenario.objective().label()));
    if (!factory.caveat(pivotal).isEmpty()) {
      say("%s", factory.caveat(pivotal));
    }
    if (allocation) {
      var table = new Table("step", "type", "item", "x");
      shares(plan)
          .forEach(
              share ->
                  table.row(
                      share.step(),
                      share.type(),
                      share.item(),
                      String.format(Locale.ROOT, "%.6g", share.x())));
      out().println();
      table.print(out());
    }
  }

  private static List<Share> shares(Plan plan) {
    Edges edges = plan.edges();
    var shares = new ArrayList<Share>();
    edges.forEachColumn(
        (step, type, edge, column) -> {
          if (plan.allocation(column) > 0) {
            String typeId =
                plan.scenario().buyerAt(step).types().get(type - edges.firstType(step)).id();
            shares.add(
                new Share(
                    step,
                    typeId,
                    plan.scenario().item(edges.item(edge)).id(),
                    plan.allocation(column)));
          }
        });
    return shares;
  }
}
