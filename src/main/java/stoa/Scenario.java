package stoa;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import stoa.internal.engine.plan.Planner;
import stoa.internal.engine.plan.Solver;
import stoa.internal.files.BundledFiles;
import stoa.internal.files.EnumNames;
import stoa.internal.files.Json;
import stoa.internal.files.ScenarioReader;
import stoa.internal.files.ScenarioWriter;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.market.ById;
import stoa.internal.market.Limits;
import stoa.internal.market.Objective;

/** A seller's items and the odds of the buyers to come. It is immutable. */
public final class Scenario {
  private final stoa.internal.market.Scenario market;
  private final List<String> warnings = new ArrayList<>();

  Scenario(stoa.internal.market.Scenario market) {
    this.market = market;
  }

  private Scenario(TextSource source) {
    market = ScenarioReader.read(source, warnings::add);
  }

  /** Starts a scenario that is written in code. */
  public static ScenarioBuilder builder(String name) {
    return new ScenarioBuilder(name);
  }

  /** Reads a scenario file. */
  public static Scenario read(Path file) {
    return new Scenario(TextSource.file(file.toString(), file, Limits.FILE_BYTES));
  }

  /** Reads a file that is neither in Unicode nor in Windows-1252. */
  public static Scenario read(Path file, Charset encoding) {
    return new Scenario(TextSource.file(file.toString(), file, Limits.FILE_BYTES, encoding));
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

  /**
   * One way that a step's buyer may turn out.
   *
   * @param values by item id; an item that is left out is worth 0
   */
  public record Type(
      String id, double probability, Map<String, Double> values, List<Bundle> bundles) {}

  /**
   * Distinct items that a buyer wants together, and what they are worth to it. A buyer takes one
   * item or one bundle at most.
   */
  public record Bundle(List<String> items, double value) {
    /** Copies the items. */
    public Bundle {
      items = List.copyOf(items);
    }
  }

  /** The odds at a step. What they leave of 1 is the chance that nobody comes. */
  public List<Type> types(int step) {
    checkStep(market, step);
    return market.buyerAt(step).types().stream()
        .map(
            type ->
                new Type(
                    type.id(),
                    type.probability(),
                    Collections.unmodifiableMap(ById.amounts(type.values(), market)),
                    type.options().bundles().stream()
                        .map(bundle -> new Bundle(market.ids(bundle.items()), bundle.value()))
                        .toList()))
        .toList();
  }

  static void checkStep(stoa.internal.market.Scenario market, int step) {
    BadInput.unless(
        step >= 1 && step <= market.steps(),
        "there is no step " + step + "; they run from 1 to " + market.steps());
  }

  /** The units of an item that are on sale. */
  public int supply(String item) {
    return market.item(market.require(item)).supply();
  }

  /** What the seller wants the most of: {@code welfare} or {@code revenue}. */
  public String objective() {
    return market.objective().label();
  }

  /** The same market with another {@link #objective}. */
  public Scenario withObjective(String objective) {
    return new Scenario(market.aimingAt(EnumNames.parse("objective", objective, Objective.class)));
  }

  /** The scenario as the text of a file. */
  public String toJson() {
    return Json.text(out -> ScenarioWriter.write(market, out));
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
    return new Plan(new Planner(Solver.AUTO, gap), market);
  }

  stoa.internal.market.Scenario market() {
    return market;
  }
}
