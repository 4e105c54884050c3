package stoa.internal.engine.lottery;

import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.List;
import org.apache.commons.math3.exception.MathIllegalStateException;
import stoa.internal.market.Amounts;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Lottery;
import stoa.internal.market.Names;

/**
 * Prices one step so that buyers who please themselves do at least as well as the shadow.
 *
 * <p>The lottery has at most k + 1 lists over the k items that the shadow may sell. No price is
 * below its floor, no type is ever indifferent, no item sells more often than in the shadow, and
 * welfare is the most that allows, less at most a small reserve. It is built by {@link Assignment},
 * {@link SupportingPrices} and {@link OrderMixture}, which give their costs, and {@link
 * CheckedLottery} certifies it.
 */
public final class StepPricer {
  private static final Logger LOG = System.getLogger("stoa");

  private StepPricer() {}

  /** The lottery for a step of this period, given the chance that the shadow sells each item. */
  public static Lottery price(List<Item> items, DemandPeriod period, Amounts quotas) {
    if (quotas.size() == 0) {
      return Lottery.NOTHING;
    }
    if (period.types().size() == 1) {
      return SingleType.price(items, period.types().get(0), quotas);
    }
    var market = new StepMarket(items, period.types(), quotas);
    var best = new CheckedLottery(Lottery.NOTHING, 0, true, false);
    // Values that nearly tie can fail the check; a larger reserve moves the near-ties.
    for (int factor = 1; factor <= 1000; factor *= 10) {
      double reserve = factor * market.reserve();
      Assignment assignment;
      try {
        assignment = new Assignment(market, reserve);
      } catch (MathIllegalStateException cycled) {
        continue;
      }
      for (boolean widenTies : new boolean[] {true, false}) {
        CheckedLottery checked = CheckedLottery.at(market, assignment, reserve, widenTies);
        if (checked.safe() && checked.optimal()) {
          return checked.lottery();
        }
        best = checked.safe() && checked.welfare() > best.welfare() ? checked : best;
      }
    }
    String cause =
        "the values of buyer " + Names.quote(period.id()) + " are too close to part by prices";
    LOG.log(Level.WARNING, cause + "; posting a lottery that sells less than the shadow");
    return best.lottery();
  }
}
