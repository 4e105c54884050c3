package stoa.internal.lab.report;

import java.util.Locale;
import stoa.internal.market.Item;
import stoa.internal.market.Money;
import stoa.internal.market.Scenario;

/** Writes computed figures with as many digits as their size calls for. */
public final class Figures {
  private Figures() {}

  public static String amount(double amount) {
    return amount(amount, amount);
  }

  /** An amount with the decimals that suit {@code scale}, so that a column lines up. */
  public static String amount(double amount, double scale) {
    int decimals = Money.decimals(Math.abs(scale), 5);
    return decimals > 10 ? String.format(Locale.ROOT, "%.4e", amount) : fixed(amount, decimals);
  }

  public static String share(double share) {
    return fixed(share, 4);
  }

  public static String percent(double share) {
    return fixed(100 * share, 0) + "%";
  }

  /** A proved share, rounded down so that it is never overstated. */
  public static String guarantee(double share) {
    return fixed(Math.floor(share * 1e4 + 1e-6) / 1e4, 4);
  }

  public static String fixed(double number, int decimals) {
    return String.format(Locale.ROOT, "%,." + decimals + "f", number)
        .replaceFirst("^-(?=[0.]*$)", "");
  }

  public static String size(Scenario scenario) {
    long units = scenario.items().stream().mapToLong(Item::supply).sum();
    String items = count(scenario.items().size(), "item");
    return items + ", " + count(units, "unit") + ", " + count(scenario.steps(), "step");
  }

  /** A count and its noun, as in "1 item" and "2,000 steps". */
  public static String count(long count, String noun) {
    return fixed((double) count, 0) + " " + noun + (count == 1 ? "" : "s");
  }
}
