package stoa.internal.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import stoa.internal.engine.plan.Solver;
import stoa.internal.market.Objective;

/** What to aim at and how to plan, whether here or on a server. */
abstract class SolverOptions {
  @Option(
      names = "--objective",
      paramLabel = "NAME",
      description = "welfare or revenue, in place of the scenario's.")
  @Nullable Objective objective;

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description = "auto (default), simplex or sweep.")
  Solver solver = Solver.AUTO;
}
