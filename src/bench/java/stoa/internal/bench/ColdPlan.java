package stoa.internal.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.plan.Planner;
import stoa.internal.engine.plan.Solver;
import stoa.internal.files.ScenarioReader;
import stoa.internal.files.TextSource;
import stoa.internal.market.Limits;
import stoa.internal.market.Scenario;

/** Reading and planning a file as the first thing that a JVM does, with no warm-up. */
public record ColdPlan(double reading, double planning) {
  private static final int TRIES = 3;

  /** The median of a few fresh JVMs, each with a 1 GB heap. */
  static ColdPlan measure(Path scenario, double gap) throws IOException, InterruptedException {
    var tries = new ArrayList<ColdPlan>();
    while (tries.size() < TRIES) {
      Process child =
          Jvm.command(List.of("-Xmx1g"), ColdPlan.class, scenario.toString(), String.valueOf(gap))
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      String[] times = new String(child.getInputStream().readAllBytes(), UTF_8).split(" ", -1);
      if (child.waitFor() != 0) {
        throw new IOException("planning failed");
      }
      tries.add(new ColdPlan(Double.parseDouble(times[0]), Double.parseDouble(times[1])));
    }
    tries.sort(Comparator.comparingDouble(ColdPlan::seconds));
    return tries.get(TRIES / 2);
  }

  double seconds() {
    return reading + planning;
  }

  /** A plan that has reached the gap. */
  static Plan plan(Scenario scenario, double gap) {
    Plan plan = new Planner(Solver.AUTO, gap).plan(scenario);
    if (plan.gap() > gap) {
      throw new IllegalStateException("the planner stopped at a gap of " + plan.gap());
    }
    return plan;
  }

  public static void main(String[] args) {
    long start = System.nanoTime();
    Scenario scenario =
        ScenarioReader.read(TextSource.file(args[0], Limits.FILE_BYTES), warning -> {});
    long read = System.nanoTime();
    plan(scenario, Double.parseDouble(args[1]));
    System.out.print((read - start) / 1e9 + " " + (System.nanoTime() - read) / 1e9);
  }
}
