package stoa.internal.engine.simulation;

import java.util.List;
import stoa.internal.engine.plan.FluidAllocation;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.Scenario;

/**
 * The most welfare that a seller who knew its buyers in advance could have had.
 *
 * @param exact whether whole sales reach it; if not, it is only a bound
 */
public record Hindsight(double welfare, boolean exact) {
  public static Hindsight of(Scenario scenario, List<BuyerValues> buyers) {
    if (buyers.stream().allMatch(values -> values.bundles().isEmpty())) {
      return new Hindsight(
          new Prophet(scenario.items(), buyers.stream().map(BuyerValues::items).toList()).welfare(),
          true);
    }
    FluidAllocation allocation = FluidAllocation.hindsight(scenario, buyers);
    return new Hindsight(allocation.bound(), allocation.isWhole());
  }
}
