package stoa.internal.files;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.plan.Solver;
import stoa.internal.engine.preset.Preset;
import stoa.internal.market.BadInput;
import stoa.internal.market.Scenario;
import stoa.internal.trading.turns.Rules;

/** The body of a request to open a market. */
public record MarketRequest(
    @Nullable String id,
    Scenario scenario,
    Preset mechanism,
    @Nullable String seed,
    Rules rules,
    Solver solver) {
  public static final Pattern ID = Pattern.compile("[A-Za-z0-9_][A-Za-z0-9_.~-]{0,199}");

  private static final List<String> FIELDS =
      List.of(
          "id",
          "scenario",
          "mechanism",
          "seed",
          "admission",
          "deadlineMs",
          "stepMs",
          "deal",
          "solver");

  /** Who gets a step. */
  public enum Admission {
    OPEN,
    SEATS
  }

  public static MarketRequest read(TextSource body, Consumer<String> warnings) {
    return JsonCursor.read(
        body,
        in -> {
          String id = null;
          Supplier<Scenario> scenario = null;
          Preset mechanism = null;
          String seed = null;
          Admission admission = Admission.OPEN;
          long deadlineMs = Rules.DEFAULT_DEADLINE_MS;
          long stepMs = 0;
          boolean deal = false;
          Solver solver = Solver.AUTO;
          for (JsonCursor.Fields fields = in.fields(FIELDS); fields.next(); ) {
            switch (fields.name()) {
              case "id" -> id = id(in);
              case "scenario" -> scenario = scenario(in, body, warnings);
              case "mechanism" -> mechanism = Presets.read(in);
              case "seed" -> seed = seed(in);
              case "admission" -> admission = EnumNames.read(in, "admission", Admission.class);
              case "deadlineMs" -> deadlineMs = in.wholeLong(1, Rules.LONGEST_MS);
              case "stepMs" -> stepMs = in.wholeLong(1, Rules.LONGEST_MS);
              case "deal" -> deal = in.flag();
              default -> solver = EnumNames.read(in, "solver", Solver.class);
            }
          }
          return new MarketRequest(
              id,
              in.require(scenario, "scenario").get(),
              mechanism != null ? mechanism : Presets.named(Presets.DEFAULT),
              seed,
              new Rules(admission == Admission.SEATS, deadlineMs, stepMs, deal),
              solver);
        });
  }

  private static String id(JsonCursor in) throws IOException {
    String id = in.id();
    return in.checked(() -> checkId(id));
  }

  public static String checkId(String id) {
    BadInput.unless(
        ID.matcher(id).matches(),
        "a market's id has up to 200 letters, digits and _ . ~ -, and does not start with . ~ or"
            + " -");
    return id;
  }

  private static String seed(JsonCursor in) throws IOException {
    String seed = in.id();
    if (seed.indexOf('\0') >= 0) {
      throw in.error("a seed cannot hold the character U+0000");
    }
    return seed;
  }

  private static Supplier<Scenario> scenario(
      JsonCursor in, TextSource body, Consumer<String> warnings) throws IOException {
    if (in.isText()) {
      String name = in.text();
      TextSource bundled = in.checked(() -> BundledFiles.SCENARIOS.named(name));
      return () -> ScenarioReader.read(bundled, warnings);
    }
    in.skip();
    return () -> ScenarioReader.read(body, List.of("scenario"), warnings);
  }

  public void write(JsonWriter out) throws IOException {
    out.object(
        fields -> {
          ScenarioWriter.write(scenario, out.put("id", id).name("scenario"));
          Presets.write(mechanism, out.name("mechanism"));
          writeRules(rules, out.put("seed", seed).put("solver", solver.label()));
        });
  }

  public static void writeRules(Rules rules, JsonWriter out) throws IOException {
    out.put("admission", rules.seats() ? "seats" : "open")
        .put("deadlineMs", rules.deadlineMs())
        .put("deal", rules.deal());
    if (rules.stepMs() > 0) {
      out.put("stepMs", rules.stepMs());
    }
  }

  /** Equal for two requests that mean the same, however they are spelt. */
  public String fingerprint() {
    return Json.hash(this::write);
  }
}
