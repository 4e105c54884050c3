package stoa.internal.engine.mechanism;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.AllowedPrices;
import stoa.internal.market.Amounts;
import stoa.internal.market.Item;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Objective;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;

/**
 * Why a mechanism posts an item's price.
 *
 * @param worth what the unit is expected to add to the objective if it is kept; null if unknown
 */
public record PriceReason(double price, @Nullable Double worth, double floor, Rule rule) {
  /** Prices have about four digits, so one this near its worth differs only by rounding. */
  private static final double ROUNDING = 0.01;

  /** What settled the price. */
  public enum Rule {
    CEILING,
    FLOOR,
    LADDER,
    TICK,
    WORTH,
    DEMAND,
    LEAST,
    GIVEN,
    FIXED,
    BALANCED,
    LEARNED
  }

  /**
   * The reasons for the items on sale at a step, by id, for a mechanism that draws no lottery.
   *
   * @param onlyRule what settles all of this mechanism's prices, if one rule does
   */
  public static Map<String, PriceReason> at(
      Scenario scenario, Mechanism mechanism, @Nullable Rule onlyRule, int step, Stock stock) {
    Amounts prices = mechanism.lottery(step, stock).list(0).over(scenario.listing().at(step));
    var reasons = new LinkedHashMap<String, PriceReason>();
    for (int at = 0; at < prices.size(); at++) {
      int position = prices.item(at);
      Item item = scenario.item(position);
      double price = prices.amount(at);
      double worth = worth(mechanism, step, position, stock);
      reasons.put(
          item.id(),
          new PriceReason(
              price,
              Double.isNaN(worth) ? null : worth,
              item.floor(),
              onlyRule != null ? onlyRule : rule(scenario, position, price, worth)));
    }
    return reasons;
  }

  private static double worth(Mechanism mechanism, int step, int item, Stock stock) {
    if (mechanism instanceof Philosopher philosopher) {
      return philosopher.worth(step, item, stock);
    }
    return mechanism instanceof Schedule schedule
        ? schedule.worth(step, item, stock.units(item))
        : Double.NaN;
  }

  private static Rule rule(Scenario scenario, int position, double price, double worth) {
    Item item = scenario.item(position);
    AllowedPrices allowed = scenario.allowed(position);
    if (item.ceiling() != Item.NO_CEILING && price == allowed.atMost(item.ceiling())) {
      return Rule.CEILING;
    }
    if (item.floor() > 0 && price == allowed.least()) {
      return Rule.FLOOR;
    }
    if (allowed.rungs() > 0) {
      return Rule.LADDER;
    }
    if (scenario.objective() == Objective.REVENUE) {
      return Rule.DEMAND;
    }
    double off = Math.abs(price - item.floor() - Math.max(0, worth));
    if (scenario.isPlain() || off <= ROUNDING * price) {
      return Rule.WORTH;
    }
    return off < scenario.rules().tick() ? Rule.TICK : Rule.DEMAND;
  }
}
