package stoa;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import stoa.internal.engine.plan.Planner;
import stoa.internal.engine.plan.Solver;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.files.BundledFiles;
import stoa.internal.files.ScenarioReader;
import stoa.internal.files.TextSource;
import stoa.internal.market.Limits;

/** A seller's items and the odds of the buyers to come. It is immutable. */
public final class Scenario {
  private final stoa.internal.market.Scenario market;
  private final List<String> warnings = new ArrayList<>();

  private Scenario(TextSource source) {
    market = ScenarioReader.read(source, warnings::add);
  }

  /** Reads a scenario file. */
  public static Scenario read(Path file) {
    return new Scenario(TextSource.file(file.toString(), file, Limits.FILE_BYTES));
  }

  /** Reads a scenario from its JSON text. */
  public static Scenario parse(String json) {
    return new Scenario(TextSource.of("scenario", json.getBytes(UTF_8)));
  }

  /** One of the scenarios in the jar, such as {@code hotel-night}. */
  public static Scenario bundled(String name) {
    return new Scenario(BundledFiles.SCENARIOS.named(name));
  }

  /** The scenario's name. */
  public String name() {
    return market.name();
  }

  /** The item ids, in the order listed. */
  public List<String> items() {
    return market.itemIds();
  }

  /** The number of steps. At most one buyer comes at each, and they count from 1. */
  public int steps() {
    return market.steps();
  }

  /** What the reader put right, such as probabilities that summed to a little over 1. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Solves the LP to a relative gap of 1e-4. */
  public Plan plan() {
    return plan(Planner.DEFAULT_GAP);
  }

  /** Solves the LP to this relative gap; {@link Plan#gap} tells what was reached. */
  public Plan plan(double gap) {
    return new Plan(new MechanismFactory(new Planner(Solver.AUTO, gap).plan(market)));
  }
}
