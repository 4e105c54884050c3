package stoa.internal.trading.log;

import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.plan.Solver;
import stoa.internal.engine.preset.Preset;
import stoa.internal.files.EnumNames;
import stoa.internal.files.JsonCursor;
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
  private static final List<String> SHOP_FIELDS =
      List.of("opensAt", "closesAt", "date", "replanWith", "solver", "shopPricing");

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
    if (hours.opensAt() != null && hours.closesAt() != null) {
      out.put("opensAt", Times.instant(hours.opensAt()))
          .put("closesAt", Times.instant(hours.closesAt()));
    }
    if (hours.date() != null) {
      out.put("date", hours.date());
    }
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
          Solver solver = Solver.AUTO;
          int shopPricing = ShopPrices.FIRST;
          for (JsonCursor.Fields fields = in.someFields(SHOP_FIELDS); fields.next(); ) {
            switch (fields.name()) {
              case "opensAt" -> opensAt = Times.instant(in.text(), null);
              case "closesAt" -> closesAt = Times.instant(in.text(), null);
              case "date" -> date = in.text();
              case "solver" -> solver = EnumNames.read(in, "solver", Solver.class);
              case "shopPricing" -> shopPricing = in.whole(ShopPrices.FIRST, Integer.MAX_VALUE);
              default -> replanWith = Presets.read(in);
            }
          }
          return new ShopTerms(
              terms,
              new ShopHours(opensAt, closesAt, terms.rules().zone(), date),
              in.require(replanWith, "replanWith"),
              solver,
              shopPricing);
        });
  }
}
