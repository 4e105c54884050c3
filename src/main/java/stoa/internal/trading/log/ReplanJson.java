package stoa.internal.trading.log;

import java.io.IOException;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.plan.Edges;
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
import stoa.internal.market.BadInput;
import stoa.internal.market.ById;
import stoa.internal.market.Limits;
import stoa.internal.market.Scenario;
import stoa.internal.trading.shop.Learned;
import stoa.internal.trading.shop.PlanRequest;
import stoa.internal.trading.shop.RemainingDemand;
import stoa.internal.trading.shop.Replan;
import stoa.internal.trading.shop.Sales;
import stoa.internal.trading.shop.Shop;
import stoa.internal.trading.shop.ShopPlan;
import stoa.internal.trading.shop.ShopPrices;
import stoa.internal.trading.turns.Terms;

/**
 * The {@code terms} of a shop's later plan. Those of a small season are any market's, with a field
 * more. Those of a large one have no {@code scenario} or {@code plan}, but only what changed,
 * packed.
 */
public final class ReplanJson {
  /** A season is large if it has more items and options, counted over its steps. */
  private static final int MOST_PLAIN = 200;

  /** No string in a log may be longer than 2^20 characters. */
  private static final int PIECE = 1 << 19;

  private static final List<String> FIELDS =
      List.of("step", "from", "shopPricing", "stockAsOf", "kept", "expected", "learned", "season");
  private static final List<String> TERMS_FIELDS = List.of("pricing", "mechanism", "packed");

  private ReplanJson() {}

  /** Does most of the writing, which may take seconds, so that the rest is quick. */
  public static Function<Replan, String> prepare(Shop.NewPlan made) {
    PlanRequest request = made.request();
    ShopPlan before = request.outlook().plan();
    Scenario season = request.newSeason() ? request.demand().season() : before.wholeSeason();
    if (season.items().size() + season.options() <= MOST_PLAIN) {
      return ReplanJson::plain;
    }
    Map<String, Integer> usual = usualSupply(before, season, request.stockAsOf());
    var supply = new LinkedHashMap<>(request.stock());
    supply.entrySet().removeAll(usual.entrySet());
    String changes =
        Json.object(
            out -> {
              writeExpected(made.expected(), out.put("supply", supply));
              TermsJson.writePlan(made.plan(), out.name("plan"));
              if (request.newSeason()) {
                out.name("season").raw(new SeasonPatch(before.wholeSeason()).write(season));
              }
            });
    String packed = Base64.getEncoder().encodeToString(Gzip.pack(changes));
    return plan -> packed(plan, packed);
  }

  /** The supplies that a plan has unless it names others. */
  private static Map<String, Integer> usualSupply(
      ShopPlan before, Scenario season, @Nullable Long stockAsOf) {
    Map<String, Integer> planned = stockAsOf == null ? before.supplies() : Map.of();
    return ById.units(
        item -> planned.getOrDefault(season.item(item).id(), season.item(item).supply()), season);
  }

  static String plain(Replan plan) {
    return Json.text(
        out ->
            TermsJson.write(
                plan.terms(),
                more ->
                    out.object(
                        "replan",
                        fields -> {
                          writeExpected(plan.expected(), writeHead(plan, out));
                          if (plan.season() != null) {
                            ScenarioWriter.write(plan.season(), out.name("season"));
                          }
                        }),
                out));
  }

  private static String packed(Replan plan, String packed) {
    Terms terms = plan.terms();
    return Json.object(
        out -> {
          out.put("market", terms.market()).object("replan", fields -> writeHead(plan, out));
          Presets.write(terms.mechanism(), out.put("pricing", terms.pricing()).name("mechanism"));
          out.name("packed")
              .array(
                  pieces -> {
                    for (int at = 0; at < packed.length(); at += PIECE) {
                      out.value(packed.substring(at, Math.min(packed.length(), at + PIECE)));
                    }
                  });
        });
  }

  private static JsonWriter writeHead(Replan plan, JsonWriter out) throws IOException {
    out.put("step", plan.step()).put("from", plan.from()).put("shopPricing", plan.shopPricing());
    if (plan.stockAsOf() != null) {
      out.put("stockAsOf", Times.instant(plan.stockAsOf()));
    }
    if (!plan.learned().equals(Learned.NOTHING)) {
      LearnedJson.write(plan.learned(), out.name("learned"));
    }
    return out.put("kept", plan.kept().isEmpty() ? null : plan.kept());
  }

  private static void writeExpected(Map<String, Sales> expected, JsonWriter out)
      throws IOException {
    out.object(
        "expected",
        fields -> {
          for (var each : expected.entrySet()) {
            out.name(each.getKey())
                .array(pair -> out.value(each.getValue().units()).value(each.getValue().money()));
          }
        });
  }

  /** The field {@code replan}. */
  private static final class Head {
    int step;
    int from;
    int shopPricing = ShopPrices.FIRST;
    @Nullable Long stockAsOf;
    Map<String, Double> kept = Map.of();
    Map<String, Sales> expected = Map.of();
    Learned learned = Learned.NOTHING;
    boolean hasSeason;

    Head(JsonCursor in) throws IOException {
      for (JsonCursor.Fields fields = in.someFields(FIELDS); fields.next(); in.skip()) {
        switch (fields.name()) {
          case "step" -> step = in.whole(1, Limits.STEPS);
          case "from" -> from = in.whole(1, Limits.STEPS);
          case "shopPricing" -> shopPricing = in.whole(ShopPrices.FIRST, Integer.MAX_VALUE);
          case "stockAsOf" -> stockAsOf = Times.instant(in.text(), null);
          case "kept" -> kept = in.named(Double.MAX_VALUE);
          case "learned" -> learned = LearnedJson.read(in);
          case "expected" -> expected = readExpected(in);
          default -> hasSeason = true;
        }
      }
    }

    Replan with(Terms terms, @Nullable Scenario season) {
      return new Replan(terms, step, from, season, shopPricing, stockAsOf, kept, expected, learned);
    }
  }

  private static Map<String, Sales> readExpected(JsonCursor in) throws IOException {
    var expected = new LinkedHashMap<String, Sales>();
    in.object();
    for (String item = in.anyField(); item != null; item = in.anyField()) {
      List<Double> pair = in.list(unused -> in.amount(Double.MAX_VALUE));
      if (pair.size() != 2) {
        throw in.error("expected units and money");
      }
      expected.put(item, new Sales(pair.get(0), pair.get(1)));
    }
    return expected;
  }

  private static Head head(TextSource line) {
    return JsonCursor.read(line, List.of("terms", "replan"), Head::new);
  }

  static Replan readPlain(TextSource line, UnaryOperator<Plan> share) {
    Head head = head(line);
    return head.with(
        TermsJson.read(line, share),
        head.hasSeason
            ? ScenarioReader.read(line, List.of("terms", "replan", "season"), warning -> {})
            : null);
  }

  /** Reads the plan that follows {@code before}. */
  static Replan read(TextSource line, ShopPlan before, UnaryOperator<Plan> share) {
    return JsonCursor.read(
        line,
        List.of("terms"),
        in -> {
          Integer pricing = null;
          Preset mechanism = null;
          String packed = null;
          for (JsonCursor.Fields fields = in.someFields(TERMS_FIELDS); fields.next(); ) {
            switch (fields.name()) {
              case "pricing" -> pricing = in.whole(0, Integer.MAX_VALUE);
              case "mechanism" -> mechanism = Presets.read(in);
              default -> packed = String.join("", in.list(JsonCursor::text));
            }
          }
          return packed == null
              ? readPlain(line, share)
              : unpack(
                  head(line),
                  packed,
                  in.require(mechanism, "mechanism"),
                  in.require(pricing, "pricing"),
                  before,
                  share);
        });
  }

  private static Replan unpack(
      Head head,
      String packed,
      Preset mechanism,
      int pricing,
      ShopPlan before,
      UnaryOperator<Plan> share) {
    TextSource changes = TextSource.of("packed", Gzip.unpack(decode(packed)));
    boolean newSeason = JsonCursor.read(changes, ReplanJson::hasSeason);
    Scenario season =
        newSeason
            ? new SeasonPatch(before.wholeSeason()).read(changes, List.of("season"))
            : before.wholeSeason();
    var supply = new HashMap<>(usualSupply(before, season, head.stockAsOf));
    JsonCursor.read(changes, List.of("supply"), in -> in.named(Limits.SUPPLY))
        .forEach((item, units) -> supply.put(item, units.intValue()));
    BadInput.unless(
        head.from >= 1 && head.from <= season.steps(),
        "the plan does not cover the steps that are left");
    var edges = new Edges(new RemainingDemand(season, head.from, head.step).with(supply));
    Plan plan =
        share.apply(JsonCursor.read(changes, List.of("plan"), in -> TermsJson.readPlan(in, edges)));
    head.expected = JsonCursor.read(changes, List.of("expected"), ReplanJson::readExpected);
    return head.with(
        new Terms(before.terms().market(), before.terms().rules(), mechanism, plan, pricing),
        newSeason ? season : null);
  }

  private static boolean hasSeason(JsonCursor in) throws IOException {
    JsonCursor.Fields fields = in.someFields(List.of("season"));
    while (fields.next()) {
      in.skip();
    }
    return fields.has("season");
  }

  private static byte[] decode(String packed) {
    try {
      return Base64.getDecoder().decode(packed);
    } catch (IllegalArgumentException e) {
      throw new BadInput("packed is not Base64");
    }
  }
}
