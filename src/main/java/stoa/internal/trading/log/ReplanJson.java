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
import stoa.internal.files.JsonFields;
import stoa.internal.files.JsonFields.Field;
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
import stoa.internal.trading.shop.StockCount;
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

  private ReplanJson() {}

  /** Does most of the writing, which may take seconds, so that the rest is quick. */
  public static Function<Replan, String> prepare(Shop.NewPlan made) {
    PlanRequest request = made.request();
    ShopPlan before = request.outlook().plan();
    Scenario season = request.newSeason() ? request.demand().season() : before.wholeSeason();
    if (season.items().size() + season.options() <= MOST_PLAIN) {
      return ReplanJson::plain;
    }
    Map<String, Integer> usual = usualSupply(before, season, request.count());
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
      ShopPlan before, Scenario season, @Nullable StockCount count) {
    Map<String, Integer> planned = count == null ? before.supplies() : Map.of();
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
    writeCount(plan.count(), out);
    if (!plan.learned().equals(Learned.NOTHING)) {
      LearnedJson.write(plan.learned(), out.name("learned"));
    }
    return out.put("kept", plan.kept().isEmpty() ? null : plan.kept());
  }

  /** The same fields serve a request and the log. */
  public static void writeCount(@Nullable StockCount count, JsonWriter out) throws IOException {
    if (count != null) {
      out.putInstant("stockAsOf", count.at())
          .put("oversold", count.oversold().isEmpty() ? null : count.oversold());
    }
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
    final Field<Integer> step;
    final Field<Integer> from;
    final Field<Integer> shopPricing;
    final Field<Long> stockAsOf;
    final Field<Map<String, Integer>> oversold;
    final Field<Map<String, Double>> kept;
    final Field<Map<String, Sales>> expected;
    final Field<Learned> learned;
    final Field<?> season;

    Head(JsonCursor in) throws IOException {
      JsonFields fields = in.fields();
      step = fields.whole("step", 1, Limits.STEPS);
      from = fields.whole("from", 1, Limits.STEPS);
      shopPricing = fields.whole("shopPricing", ShopPrices.FIRST, Integer.MAX_VALUE);
      stockAsOf = fields.parsed("stockAsOf", text -> Times.instant(text, null));
      oversold = fields.add("oversold", JsonCursor::units);
      kept = fields.add("kept", unused -> in.named(Double.MAX_VALUE));
      expected = fields.add("expected", ReplanJson::readExpected);
      learned = fields.add("learned", LearnedJson::read);
      season = fields.on("season", in::skip);
      fields.readDeclared();
    }

    @Nullable StockCount count() {
      return stockAsOf.isGiven() ? new StockCount(stockAsOf.get(), oversold.or(Map.of())) : null;
    }

    Replan with(Terms terms, @Nullable Scenario newSeason, Map<String, Sales> sales) {
      return new Replan(
          terms,
          step.get(),
          from.get(),
          newSeason,
          shopPricing.or(ShopPrices.FIRST),
          count(),
          kept.or(Map.of()),
          sales,
          learned.or(Learned.NOTHING));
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
        head.season.isGiven()
            ? ScenarioReader.read(line, List.of("terms", "replan", "season"), warning -> {})
            : null,
        head.expected.or(Map.of()));
  }

  /** Reads the plan that follows {@code before}. */
  static Replan read(TextSource line, ShopPlan before, UnaryOperator<Plan> share) {
    return JsonCursor.read(
        line,
        List.of("terms"),
        in -> {
          JsonFields fields = in.fields();
          var pricing = fields.whole("pricing", 0, Integer.MAX_VALUE);
          var mechanism = fields.add("mechanism", Presets::read);
          var packed = fields.list("packed", JsonCursor::text);
          fields.readDeclared();
          return packed.isGiven()
              ? unpack(
                  head(line),
                  String.join("", packed.get()),
                  mechanism.get(),
                  pricing.get(),
                  before,
                  share)
              : readPlain(line, share);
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
    var supply = new HashMap<>(usualSupply(before, season, head.count()));
    supply.putAll(JsonCursor.read(changes, List.of("supply"), JsonCursor::units));
    BadInput.unless(
        head.from.get() <= season.steps(), "the plan does not cover the steps that are left");
    var edges =
        new Edges(new RemainingDemand(season, head.from.get(), head.step.get()).with(supply));
    Plan plan =
        share.apply(JsonCursor.read(changes, List.of("plan"), in -> TermsJson.readPlan(in, edges)));

    return head.with(
        new Terms(before.terms().market(), before.terms().rules(), mechanism, plan, pricing),
        newSeason ? season : null,
        JsonCursor.read(changes, List.of("expected"), ReplanJson::readExpected));
  }

  private static boolean hasSeason(JsonCursor in) throws IOException {
    JsonFields fields = in.fields();
    var season = fields.on("season", in::skip);
    fields.readDeclared();
    return season.isNamed();
  }

  private static byte[] decode(String packed) {
    try {
      return Base64.getDecoder().decode(packed);
    } catch (IllegalArgumentException e) {
      throw new BadInput("packed is not Base64");
    }
  }
}
