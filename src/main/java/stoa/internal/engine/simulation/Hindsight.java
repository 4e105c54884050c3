package stoa.internal.engine.simulation;

import java.util.Arrays;
import java.util.List;
import stoa.internal.engine.plan.FluidAllocation;
import stoa.internal.market.Amounts;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.Scenario;

/**
 * The most welfare that a seller who knew its buyers in advance could have had.
 *
 * @param exact whether whole sales reach it; if not, it is only a bound
 * @param work about how many operations it took to find
 */
public record Hindsight(double welfare, boolean exact, long work) {
  public static Hindsight of(Scenario scenario, List<BuyerValues> buyers) {
    if (buyers.stream().allMatch(values -> values.bundles().isEmpty())) {
      var prophet = new Prophet(scenario.items(), richestFirst(buyers));
      return new Hindsight(prophet.welfare(), true, prophet.work());
    }
    FluidAllocation allocation = FluidAllocation.hindsight(scenario, buyers);
    return new Hindsight(
        allocation.bound(),
        allocation.isWhole(),
        20L * (buyers.size() + scenario.items().size()) * (10 + scenario.items().size()));
  }

  /** In this order the matching turns most of the rest away at once. */
  private static List<Amounts> richestFirst(List<BuyerValues> buyers) {
    long[] keys = new long[buyers.size()];
    int count = 0;
    for (int buyer = 0; buyer < keys.length; buyer++) {
      Amounts values = buyers.get(buyer).items();
      float most = 0;
      for (int at = 0; at < values.size(); at++) {
        most = Math.max(most, (float) values.amount(at));
      }
      if (values.size() > 0) {
        keys[count++] = (long) -Float.floatToIntBits(most) << 32 | buyer;
      }
    }
    Arrays.sort(keys, 0, count);
    return Arrays.stream(keys, 0, count).mapToObj(key -> buyers.get((int) key).items()).toList();
  }
}
