package stoa.internal.bench;

import java.io.IOException;
import java.util.List;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.plan.Planner;
import stoa.internal.lab.generator.Valuation;
import stoa.internal.market.Scenario;

/** A market at the limit of edges, made and planned in a JVM with a 4 GB heap. */
public final class LargestPlanSection implements Section {
  @Override
  public void run() throws IOException, InterruptedException {
    if (Jvm.command(List.of("-Xmx4g"), LargestPlanSection.class).inheritIO().start().waitFor()
        != 0) {
      throw new IOException("planning failed");
    }
  }

  public static void main(String[] args) {
    Scenario scenario = Samples.random(2800, 7100, 2, 0.25, Valuation.UNIFORM);
    long start = System.nanoTime();
    Plan plan = ColdPlan.plan(scenario, Planner.DEFAULT_GAP);
    try (var table = new Table("The largest market, in a 4 GB heap", "edges", "gap", "planning")) {
      table.row(plan.edges().columns(), plan.gap(), Table.time((System.nanoTime() - start) / 1e9));
    }
  }
}
