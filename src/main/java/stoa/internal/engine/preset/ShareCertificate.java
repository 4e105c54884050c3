package stoa.internal.engine.preset;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Money;
import stoa.internal.market.Objective;

/**
 * What a mechanism is sure to get on average on one market, if the odds are right.
 *
 * @param atLeast its expected objective is no less, except with chance {@code risk}
 * @param bound no online policy expects more
 * @param runs the simulated runs that it rests on; 0 if it was summed exactly
 * @param guarantee the paper's share of the LP bound on welfare, if the mechanism is proved or
 *     certified to reach it
 */
public record ShareCertificate(
    String mechanism,
    Objective objective,
    double atLeast,
    double bound,
    long runs,
    double risk,
    @Nullable Double guarantee) {
  public boolean exact() {
    return runs == 0;
  }

  public double share() {
    return bound > 0 ? atLeast / bound : 1;
  }

  /** In plain sentences. What is promised is rounded down. */
  public String words() {
    int decimals = Money.decimals(bound, 5);
    double unit = StrictMath.pow(10, -decimals);
    String amount = "%,." + decimals + "f";
    return String.format(
            Locale.ROOT,
            "If the odds are right, %s gets at least %.1f%% of the %s that any online policy could:"
                + " on average at least "
                + amount
                + ", where none can pass "
                + amount
                + ". ",
            mechanism,
            Math.floor(1000 * share() + 1e-6) / 10,
            objective.label(),
            Math.floor(atLeast / unit + 1e-6) * unit,
            bound)
        + (exact()
            ? "That is summed exactly."
            : String.format(
                Locale.ROOT,
                "That rests on %,d simulated runs, and the chance that they mislead is 1 in %,.0f.",
                runs,
                1 / risk));
  }
}
