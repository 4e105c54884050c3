package stoa.internal.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stoa.internal.engine.plan.Mps;
import stoa.internal.market.Scenario;

/** HiGHS, the planner's peer, run as a program on the exported LP. */
final class Highs {
  /** Its methods by their option's name, the usually quickest first, as that caps the others. */
  private static final List<Map.Entry<String, String>> METHODS =
      List.of(
          Map.entry("hipdlp", "first-order (hipdlp)"),
          Map.entry("pdlp", "first-order (pdlp)"),
          Map.entry("ipm", "interior point"),
          Map.entry("simplex", "simplex"));

  private static final double HEAT_SECONDS = 0.3;
  private static final double MOST_SECONDS = 30;
  private static final String PROGRAM = requireNonNullElse(System.getenv("HIGHS"), "highs");

  /** One method's time, less that of reading the file. If it did not finish, its cap. */
  record Run(String method, double seconds, boolean finished, double value) {}

  private final Path model;
  private final Path options;
  private final double tolerance;

  Highs(Scenario scenario, double tolerance, Scratch scratch) throws IOException {
    this.tolerance = tolerance;
    model = scratch.file("model.mps");
    options = scratch.file("highs.options");
    try (Writer out = Files.newBufferedWriter(model)) {
      Mps.write(scenario, out);
    }
  }

  static String version() throws IOException, InterruptedException {
    try {
      return find(output(PROGRAM, "--version"), "HiGHS version (\\S+)");
    } catch (IOException e) {
      throw new IOException("cannot run HiGHS: put highs on the PATH, or name it in $HIGHS", e);
    }
  }

  static List<String> methods() {
    return METHODS.stream().map(Map.Entry::getValue).toList();
  }

  /** Runs every method, and stops each when it has taken as long as the best before it. */
  List<Run> race() throws IOException, InterruptedException {
    double reading = seconds(solve("simplex", 0));
    // A short heat first, so that a slow method does not hold up a small market.
    List<Run> heat = race(reading, HEAT_SECONDS);
    return heat.stream().anyMatch(Run::finished) ? heat : race(reading, MOST_SECONDS);
  }

  private List<Run> race(double reading, double firstCap) throws IOException, InterruptedException {
    double cap = firstCap;
    var runs = new ArrayList<Run>();
    for (Map.Entry<String, String> method : METHODS) {
      String log = solve(method.getKey(), cap + reading);
      // HiGHS's own check can reject a first-order answer afterwards; that still counts for it.
      boolean finished =
          log.contains("claims optimality") || log.matches("(?s).*Model status\\s*: Optimal.*");
      if (finished) {
        // Its clock counts hundredths.
        double seconds = Math.max(0.01, seconds(log) - reading);
        runs.add(
            new Run(
                method.getValue(),
                seconds,
                true,
                Double.parseDouble(find(log, "Objective value\\s*:\\s*(\\S+)"))));
        cap = Math.min(cap, seconds);
      } else if (log.contains("Time limit reached") || log.contains("Parser reached timeout")) {
        runs.add(new Run(method.getValue(), cap, false, Double.NaN));
      } else {
        System.err.println("HiGHS failed with " + method.getKey() + ":\n" + log);
        runs.add(new Run(method.getValue(), Double.POSITIVE_INFINITY, false, Double.NaN));
      }
    }
    return runs;
  }

  private String solve(String method, double limit) throws IOException, InterruptedException {
    Files.write(
        options,
        List.of(
            "solver=" + method,
            "kkt_tolerance=" + tolerance,
            "run_crossover=off",
            "time_limit=" + limit,
            "log_file=" + options.resolveSibling("highs.log")));
    return output(PROGRAM, "--options_file", options.toString(), model.toString());
  }

  private static String output(String... command) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    process.waitFor();
    return output;
  }

  private static double seconds(String log) {
    return Double.parseDouble(find(log, "HiGHS run time\\s*:\\s*(\\S+)"));
  }

  private static String find(String log, String pattern) {
    Matcher found = Pattern.compile(pattern).matcher(log);
    if (!found.find()) {
      throw new IllegalStateException("HiGHS did not print " + pattern + ":\n" + log);
    }
    return found.group(1);
  }
}
