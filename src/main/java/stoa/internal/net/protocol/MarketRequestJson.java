package stoa.internal.net.protocol;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.plan.Solver;
import stoa.internal.engine.preset.Algorithm;
import stoa.internal.engine.preset.Preset;
import stoa.internal.files.BundledFiles;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.JsonFields;
import stoa.internal.files.JsonFields.Field;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.Presets;
import stoa.internal.files.ScenarioReader;
import stoa.internal.files.ScenarioWriter;
import stoa.internal.files.TextSource;
import stoa.internal.files.Times;
import stoa.internal.market.BadInput;
import stoa.internal.market.Objective;
import stoa.internal.market.Scenario;
import stoa.internal.trading.game.GameRules;
import stoa.internal.trading.game.GameTerms;
import stoa.internal.trading.log.Mode;
import stoa.internal.trading.log.ShopTermsJson;
import stoa.internal.trading.log.TermsJson;
import stoa.internal.trading.runtime.MarketKind;
import stoa.internal.trading.runtime.MarketRequest;
import stoa.internal.trading.shop.ShopHours;
import stoa.internal.trading.turns.Rules;

/** The body of a request to open a market. */
public final class MarketRequestJson {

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

  private enum Kind {
    TURNS,
    SHOP
  }

  private MarketRequestJson() {}

  public static MarketRequest read(TextSource body, boolean game, Consumer<String> warnings) {
    return JsonCursor.read(body, in -> read(in.fields(), game, body, warnings));
  }

  private static MarketRequest read(
      JsonFields fields, boolean game, TextSource body, Consumer<String> warnings)
      throws IOException {
    var id = fields.add("id", MarketRequestJson::id);
    var scenario = fields.add("scenario", in -> scenario(in, body, warnings));
    var objective = fields.choice("objective", "objective", Objective.class);
    var mechanism = fields.add("mechanism", Presets::read);
    var seed = fields.add("seed", MarketRequestJson::seed);
    var deadlineMs = fields.wholeLong("deadlineMs", 1, Rules.LONGEST_MS);
    var solver = fields.choice("solver", "solver", Solver.class);
    Supplier<Setup> ofMode =
        game ? gameFields(fields, deadlineMs) : marketFields(fields, deadlineMs);
    fields.read();
    Scenario market = scenario.get().get().aimingAt(objective.orNull());
    Setup setup = ofMode.get();
    return new MarketRequest(
        id.orNull(),
        market,
        mechanism.isGiven() ? mechanism.get() : setup.kind().defaultMechanism(market),
        seed.orNull(),
        setup.rules(),
        solver.or(Solver.AUTO),
        setup.kind());
  }

  private record Setup(MarketKind kind, Rules rules) {}

  /** Declares a game's own fields. Call the result once they are read. */
  private static Supplier<Setup> gameFields(JsonFields fields, Field<Long> deadlineMs) {
    Supplier<GameRules> rules = GameRules.declare(fields, GameTerms.MOST_ROUNDS);
    return () ->
        new Setup(
            new MarketKind.Game(rules.get()),
            new Rules(false, deadlineMs.or(GameTerms.DEFAULT_DEADLINE_MS), 0, true, null, false));
  }

  /** The same for a market of turns or a shop. */
  private static Supplier<Setup> marketFields(JsonFields fields, Field<Long> deadlineMs) {
    var admission = fields.choice("admission", "admission", Admission.class);
    var stepMs = fields.wholeLong("stepMs", 1, Rules.LONGEST_MS);
    var deal = fields.flag("deal");
    var zone = fields.parsed("zone", name -> Times.zone(name).getId());
    var start = fields.choice("start", "start", Start.class);
    var mode = fields.choice("mode", "mode", Kind.class);
    var opensAt = fields.add("opensAt", Stamp::read);
    var closesAt = fields.add("closesAt", Stamp::read);
    var date = fields.parsed("date", text -> Times.date(text).toString());
    return () -> {
      boolean shop = mode.orNull() == Kind.SHOP;
      BadInput.unless(
          shop || !(opensAt.isGiven() || closesAt.isGiven() || date.isGiven()),
          "opensAt, closesAt and date need \"mode\": \"shop\"");
      String in = zone.orNull();
      return new Setup(
          shop
              ? new MarketKind.Shop(
                  new ShopHours(instant(opensAt, in), instant(closesAt, in), in, date.orNull()))
              : new MarketKind.Turns(),
          new Rules(
              admission.orNull() == Admission.SEATS,
              deadlineMs.or(Rules.DEFAULT_DEADLINE_MS),
              stepMs.or(0L),
              deal.or(false),
              in,
              start.orNull() == Start.MANUAL));
    };
  }

  /** A timestamp, which may stand before the zone that it is in. */
  private record Stamp(String text, String place) {
    static Stamp read(JsonCursor in) throws IOException {
      return new Stamp(in.text(), in.place());
    }
  }

  private static @Nullable Long instant(Field<Stamp> stamp, @Nullable String zone) {
    try {
      return stamp.isGiven() ? Times.instant(stamp.get().text(), zone) : null;
    } catch (BadInput e) {
      throw new BadInput(stamp.get().place() + ": " + e.getMessage());
    }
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
      TextSource bundled = in.parsed(BundledFiles.SCENARIOS::named);
      return () -> ScenarioReader.read(bundled, warnings);
    }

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
