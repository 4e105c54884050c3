package stoa.internal.engine.mechanism;

import java.util.List;
import stoa.internal.engine.choice.ChoicePrices;
import stoa.internal.engine.choice.PriceGrid;
import stoa.internal.engine.choice.StepOptions;
import stoa.internal.market.AllowedPrices;
import stoa.internal.market.Amounts;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Lottery;
import stoa.internal.market.Objective;
import stoa.internal.market.Scenario;

/** Moves the lists of a lottery that knows no price rules to prices that keep them. */
public final class RuledLists {
  /** By period; empty if no rule limits a price. */
  private final List<StepOptions> options;

  RuledLists(Scenario scenario) {
    if (scenario.restrictsPrices()) {
      var grid = new PriceGrid(scenario, PriceGrid.FINE_DIGITS);
      options =
          scenario.buyers().stream().map(period -> new StepOptions(grid, period.types())).toList();
    } else {
      options = List.of();
    }
  }

  /**
   * Whether every list can be moved with no type's choice changed, so that a proof still holds.
   * That is known where a step has one type, which some allowed price of each of its items would
   * tempt.
   */
  public static boolean keepChoices(Scenario scenario) {
    return !scenario.restrictsPrices()
        || scenario.buyers().stream()
            .map(DemandPeriod::types)
            .allMatch(
                types ->
                    types.isEmpty()
                        || (types.size() == 1 && canTempt(scenario, types.get(0).values())));
  }

  private static boolean canTempt(Scenario scenario, Amounts values) {
    for (int at = 0; at < values.size(); at++) {
      AllowedPrices allowed = scenario.allowed(values.item(at));
      double surplus =
          values.amount(at)
              - (scenario.objective() == Objective.REVENUE ? allowed.above(0) : allowed.least());
      if (scenario.gain(values.item(at), values) > 0 && !scenario.rules().ties().accepts(surplus)) {
        return false;
      }
    }
    return true;
  }

  Lottery apply(int period, Lottery free) {
    return options.isEmpty()
        ? free
        : free.map(list -> ChoicePrices.allowedLike(options.get(period), list));
  }
}
