package stoa.internal.trading.log;

import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.plan.Solver;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.JsonFields;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.Presets;
import stoa.internal.files.TextSource;
import stoa.internal.files.Times;
import stoa.internal.trading.shop.ShopHours;
import stoa.internal.trading.shop.ShopPrices;
import stoa.internal.trading.shop.ShopTerms;
import stoa.internal.trading.turns.Terms;

/** The {@code terms} of a shop's opening: any market's, and a field more. */
public final class ShopTermsJson {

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
                  out.put("solver", shop.solver().label()).put("shopPricing", shop.shopPricing());
                }),
        out);
  }

  /** All but the zone, which is among any market's rules. */
  public static void writeHours(ShopHours hours, JsonWriter out) throws IOException {
    out.putInstant("opensAt", hours.opensAt())
        .putInstant("closesAt", hours.closesAt())
        .putIfAny("date", hours.date());
  }

  static ShopTerms readOpening(TextSource line, UnaryOperator<Plan> share) {
    Terms terms = TermsJson.read(line, share);
    return JsonCursor.read(
        line,
        List.of("terms", "shop"),
        in -> {
          JsonFields fields = in.fields();
          var opensAt = fields.parsed("opensAt", text -> Times.instant(text, null));
          var closesAt = fields.parsed("closesAt", text -> Times.instant(text, null));
          var date = fields.text("date");
          var replanWith = fields.add("replanWith", Presets::read);
          var solver = fields.choice("solver", "solver", Solver.class);
          var pricing = fields.whole("shopPricing", ShopPrices.FIRST, Integer.MAX_VALUE);
          fields.readDeclared();
          var hours =
              new ShopHours(
                  opensAt.orNull(), closesAt.orNull(), terms.rules().zone(), date.orNull());
          return new ShopTerms(
              terms, hours, replanWith.get(), solver.or(Solver.AUTO), pricing.or(ShopPrices.FIRST));
        });
  }
}
