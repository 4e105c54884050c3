package stoa.internal.trading.runtime;

import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.plan.Solver;
import stoa.internal.engine.preset.Preset;
import stoa.internal.market.BadInput;
import stoa.internal.market.Scenario;
import stoa.internal.trading.game.GameTerms;
import stoa.internal.trading.shop.ShopTerms;
import stoa.internal.trading.turns.Rules;

/** A request to open a market of turns, a shop or a game. */
public record MarketRequest(
    @Nullable String id,
    Scenario scenario,
    Preset mechanism,
    @Nullable String seed,
    Rules rules,
    Solver solver,
    MarketKind kind) {

  public MarketRequest {
    if (kind instanceof MarketKind.Game) {
      GameTerms.check(id, scenario);
    }
    if (kind instanceof MarketKind.Shop shop) {
      BadInput.unless(
          !rules.seats() && !rules.deal() && rules.stepMs() == 0,
          "a shop has no seats, deal or stepMs; opensAt and closesAt set its pace");
      BadInput.unless(Objects.equals(shop.hours().zone(), rules.zone()), "a shop has one zone");
      mechanism = ShopTerms.suitable(mechanism);
    }
  }

  public static final Pattern ID = Pattern.compile("[A-Za-z0-9_][A-Za-z0-9_.~-]{0,199}");

  public static String checkId(String id) {
    BadInput.unless(
        ID.matcher(id).matches(),
        "a market's id has up to 200 letters, digits and _ . ~ -, and does not start with . ~ or"
            + " -");
    return id;
  }
}
