package stoa.internal.net.protocol;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import stoa.internal.engine.plan.Solver;
import stoa.internal.engine.preset.Algorithm;
import stoa.internal.engine.preset.Preset;
import stoa.internal.files.BundledFiles;
import stoa.internal.files.EnumNames;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.Presets;
import stoa.internal.files.ScenarioReader;
import stoa.internal.files.ScenarioWriter;
import stoa.internal.files.TextSource;
import stoa.internal.files.Times;
import stoa.internal.market.Objective;
import stoa.internal.market.Scenario;
import stoa.internal.trading.game.GameRules;
import stoa.internal.trading.game.GameTerms;
import stoa.internal.trading.log.Mode;
import stoa.internal.trading.log.ShopTermsJson;
import stoa.internal.trading.log.TermsJson;
import stoa.internal.trading.runtime.MarketKind;
import stoa.internal.trading.runtime.MarketRequest;
import stoa.internal.trading.turns.Rules;

/** The body of a request to open a market. */
public final class MarketRequestJson {

  private static final List<String> FIELDS =
      List.of(
          "id",
          "scenario",
          "objective",
          "mechanism",
          "seed",
          "admission",
          "deadlineMs",
          "stepMs",
          "deal",
          "zone",
          "start",
          "solver",
          "mode",
          "opensAt",
          "closesAt",
          "date");

  private static final List<String> GAME_FIELDS =
      List.of(
          "id",
          "scenario",
          "objective",
          "mechanism",
          "seed",
          "deadlineMs",
          "solver",
          "rounds",
          "duplicate",
          "graceMs");

  /** Who gets a step. */
  public enum Admission {
    OPEN,
    SEATS
  }

  /** What starts a market's clocks: the first arrival, or the operator. */
  public enum Start {
    AUTO,
    MANUAL
  }

  private MarketRequestJson() {}

  public static MarketRequest read(TextSource body, boolean game, Consumer<String> warnings) {
    return JsonCursor.read(
        body,
        in -> {
          String id = null;
          Supplier<Scenario> scenario = null;
          Preset mechanism = null;
          Objective objective = null;
          String seed = null;
          Admission admission = Admission.OPEN;
          long deadlineMs = game ? GameTerms.DEFAULT_DEADLINE_MS : Rules.DEFAULT_DEADLINE_MS;
          Integer rounds = null;
          boolean duplicate = false;
          long graceMs = GameRules.DEFAULT_GRACE_MS;
          long stepMs = 0;
          boolean deal = game;
          String zone = null;
          Start start = Start.AUTO;
          Solver solver = Solver.AUTO;
          var shop = new ShopFields();
          for (JsonCursor.Fields fields = in.fields(game ? GAME_FIELDS : FIELDS); fields.next(); ) {
            switch (fields.name()) {
              case "id" -> id = id(in);
              case "scenario" -> scenario = scenario(in, body, warnings);
              case "mechanism" -> mechanism = Presets.read(in);
              case "objective" -> objective = EnumNames.read(in, "objective", Objective.class);
              case "seed" -> seed = seed(in);
              case "admission" -> admission = EnumNames.read(in, "admission", Admission.class);
              case "deadlineMs" -> deadlineMs = in.wholeLong(1, Rules.LONGEST_MS);
              case "stepMs" -> stepMs = in.wholeLong(1, Rules.LONGEST_MS);
              case "rounds" -> rounds = in.whole(1, GameTerms.MOST_ROUNDS);
              case "duplicate" -> duplicate = in.flag();
              case "graceMs" -> graceMs = in.wholeLong(0, Rules.LONGEST_MS);
              case "deal" -> deal = in.flag();
              case "start" -> start = EnumNames.read(in, "start", Start.class);
              case "zone" -> zone = Times.readZone(in);
              case "mode", "opensAt", "closesAt", "date" -> shop.read(fields.name(), in);
              default -> solver = EnumNames.read(in, "solver", Solver.class);
            }
          }
          Scenario market = in.require(scenario, "scenario").get().aimingAt(objective);
          MarketKind kind =
              game
                  ? new MarketKind.Game(
                      new GameRules(in.require(rounds, "rounds"), duplicate, graceMs))
                  : shop.kind(zone);
          return new MarketRequest(
              id,
              market,
              mechanism != null ? mechanism : kind.defaultMechanism(market),
              seed,
              new Rules(
                  admission == Admission.SEATS,
                  deadlineMs,
                  stepMs,
                  deal,
                  zone,
                  start == Start.MANUAL),
              solver,
              kind);
        });
  }

  private static String id(JsonCursor in) throws IOException {
    String id = in.id();
    return in.checked(() -> MarketRequest.checkId(id));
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

  public static String write(MarketRequest request) {
    return Json.text(out -> write(request, request.mechanism(), false, out));
  }

  private static void write(MarketRequest request, Preset mechanism, boolean hashed, JsonWriter out)
      throws IOException {
    out.object(
        fields -> {
          ScenarioWriter.write(request.scenario(), out.put("id", request.id()).name("scenario"));
          Presets.write(mechanism, out.name("mechanism"));
          out.put("seed", request.seed()).put("solver", request.solver().label());
          if (request.kind() instanceof MarketKind.Game && !hashed) {
            // It is the only rule that a game's request may give.
            out.put("deadlineMs", request.rules().deadlineMs());
          } else {
            TermsJson.writeRules(request.rules(), out);
          }
          if (request.kind() instanceof MarketKind.Game game) {
            game.rules().write(out);
          } else if (request.kind() instanceof MarketKind.Shop shop) {
            ShopTermsJson.writeHours(shop.hours(), out.put("mode", Mode.SHOP.label()));
          }
        });
  }

  /** Equal for two requests that mean the same, however they are spelt. Stores keep it. */
  public static String fingerprint(MarketRequest request) {
    // Stores hold fingerprints from before auto had fixed among its candidates.
    Preset given = request.mechanism();
    var mechanism =
        given.withCandidates(
            given.candidates().stream()
                .filter(each -> each.algorithm() != Algorithm.FIXED || !each.prices().isEmpty())
                .toList());
    return Json.hash(out -> write(request, mechanism, true, out));
  }
}
