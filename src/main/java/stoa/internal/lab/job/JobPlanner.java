package stoa.internal.lab.job;

import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.plan.Planner;
import stoa.internal.engine.plan.Solver;
import stoa.internal.engine.preset.MemoryEstimate;
import stoa.internal.engine.preset.Preset;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/** Plans a job's scenarios, having asked for the memory to plan and price the largest so far. */
final class JobPlanner {
  private static final double PLAN_SECONDS = 120;

  private final JobControl control;
  private final Preset preset;
  private final int atOnce;
  private double booked;

  /** For a job that prices by one preset, and holds this many scenarios at once. */
  JobPlanner(JobControl control, Preset preset, int atOnce) {
    this.control = control;
    this.preset = preset;
    this.atOnce = atOnce;
  }

  Plan plan(Scenario scenario, Progress progress) {
    var memory = new MemoryEstimate(new Edges(scenario));
    book(
        memory.plan()
            + memory.mechanism(preset)
            + Math.max(memory.sweep(), Planner.tableauBytes(Solver.AUTO, memory.edges())));
    return new Planner(Solver.AUTO, Planner.DEFAULT_GAP, PLAN_SECONDS, progress)
        .plan(memory.edges());
  }

  private synchronized void book(double bytes) {
    if (bytes > booked) {
      control.alsoNeeds(atOnce * (bytes - booked));
      booked = bytes;
    }
  }
}
