package stoa.internal.trading.log;

import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.preset.Preset;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.Presets;
import stoa.internal.files.ScenarioReader;
import stoa.internal.files.ScenarioWriter;
import stoa.internal.files.TextSource;
import stoa.internal.files.Times;
import stoa.internal.market.Limits;
import stoa.internal.market.Scenario;
import stoa.internal.trading.shop.Replan;
import stoa.internal.trading.shop.ShopHours;
import stoa.internal.trading.shop.ShopTerms;
import stoa.internal.trading.turns.Terms;

/** The {@code terms} of a shop's opening and of its later plans: any market's, and a field more. */
public final class ShopTermsJson {
  private static final List<String> SHOP_FIELDS =
      List.of("opensAt", "closesAt", "date", "replanWith");
  private static final List<String> REPLAN_FIELDS = List.of("step", "from", "season");

  private ShopTermsJson() {}

  static void write(ShopTerms shop, JsonWriter out) throws IOException {
    TermsJson.write(
        shop.terms(),
        more ->
            out.object(
                "shop",
                fields -> {
                  writeHours(shop.hours(), out);
                  Presets.write(shop.replanWith(), out.name("replanWith"));
                }),
        out);
  }

  /** All but the zone, which is among any market's rules. */
  public static void writeHours(ShopHours hours, JsonWriter out) throws IOException {
    if (hours.opensAt() != null && hours.closesAt() != null) {
      out.put("opensAt", Times.instant(hours.opensAt()))
          .put("closesAt", Times.instant(hours.closesAt()));
    }
    if (hours.date() != null) {
      out.put("date", hours.date());
    }
  }

  static void write(Replan plan, JsonWriter out) throws IOException {
    TermsJson.write(
        plan.terms(),
        more ->
            out.object(
                "replan",
                fields -> {
                  out.put("step", plan.step()).put("from", plan.from());
                  if (plan.season() != null) {
                    ScenarioWriter.write(plan.season(), out.name("season"));
                  }
                }),
        out);
  }

  public static String hash(Replan plan) {
    return Json.hash(out -> write(plan, out));
  }

  static ShopTerms readOpening(TextSource line, UnaryOperator<Plan> share) {
    Terms terms = TermsJson.read(line, share);
    return JsonCursor.read(
        line,
        List.of("terms", "shop"),
        in -> {
          Long opensAt = null;
          Long closesAt = null;
          String date = null;
          Preset replanWith = null;
          for (JsonCursor.Fields fields = in.someFields(SHOP_FIELDS); fields.next(); ) {
            switch (fields.name()) {
              case "opensAt" -> opensAt = Times.instant(in.text(), null);
              case "closesAt" -> closesAt = Times.instant(in.text(), null);
              case "date" -> date = in.text();
              default -> replanWith = Presets.read(in);
            }
          }
          return new ShopTerms(
              terms,
              new ShopHours(opensAt, closesAt, terms.rules().zone(), date),
              in.require(replanWith, "replanWith"));
        });
  }

  static Replan readReplan(TextSource line, UnaryOperator<Plan> share) {
    Terms terms = TermsJson.read(line, share);
    return JsonCursor.read(
        line,
        List.of("terms", "replan"),
        in -> {
          Integer step = null;
          Integer from = null;
          Scenario season = null;
          for (JsonCursor.Fields fields = in.someFields(REPLAN_FIELDS); fields.next(); in.skip()) {
            switch (fields.name()) {
              case "step" -> step = in.whole(1, Limits.STEPS);
              case "from" -> from = in.whole(1, Limits.STEPS);
              default ->
                  season =
                      ScenarioReader.read(
                          line, List.of("terms", "replan", "season"), warning -> {});
            }
          }
          return new Replan(terms, in.require(step, "step"), in.require(from, "from"), season);
        });
  }
}
