package stoa.internal.trading.runtime;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.plan.Solver;
import stoa.internal.engine.preset.Preset;
import stoa.internal.market.BadInput;
import stoa.internal.market.Scenario;
import stoa.internal.trading.turns.Rules;

/** A request to open a market. */
public record MarketRequest(
    @Nullable String id,
    Scenario scenario,
    Preset mechanism,
    @Nullable String seed,
    Rules rules,
    Solver solver) {
  public static final Pattern ID = Pattern.compile("[A-Za-z0-9_][A-Za-z0-9_.~-]{0,199}");

  public static String checkId(String id) {
    BadInput.unless(
        ID.matcher(id).matches(),
        "a market's id has up to 200 letters, digits and _ . ~ -, and does not start with . ~ or"
            + " -");
    return id;
  }
}
