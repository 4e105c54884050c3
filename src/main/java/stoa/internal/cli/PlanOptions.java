package stoa.internal.cli;

import java.util.Locale;
import picocli.CommandLine.Option;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.plan.Planner;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/** The options of every command that plans. */
final class PlanOptions extends SolverOptions {

  @Option(
      names = "--gap",
      paramLabel = "G",
      description = "Stop planning within this share of the bound (default 1e-4).")
  double gap = Planner.DEFAULT_GAP;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Then take the best plan so far.")
  double seconds = Double.POSITIVE_INFINITY;

  Planner planner(Progress progress) {
    return new Planner(solver, gap, seconds, progress);
  }

  Plan plan(Scenario scenario, StoaCommand command) {
    return command.withProgress("planning", progress -> plan(scenario, progress, command));
  }

  Plan plan(Scenario scenario, Progress progress, StoaCommand command) {
    Plan plan = planner(progress).plan(scenario);
    // A gap of 0 can be met only to rounding.
    if (plan.gap() > Math.max(gap, 1e-12)) {
      command.warn(
          String.format(
              Locale.ROOT,
              "the plan reached a gap of %.2e, not the %.2e asked for; guarantees shrink by that"
                  + " share",
              plan.gap(),
              gap));
    }
    return plan;
  }
}
