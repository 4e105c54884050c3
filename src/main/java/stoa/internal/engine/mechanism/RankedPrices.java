package stoa.internal.engine.mechanism;

import org.jspecify.annotations.Nullable;
import stoa.internal.market.Learner;
import stoa.internal.market.Lottery;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Rank;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;

/**
 * A schedule held to the seller's rank of rooms. Its table is a guide, as one room's price may lift
 * another's.
 */
public record RankedPrices(Schedule schedule, Rank rank) implements Schedule {
  /**
   * The mechanism itself if the scenario has no rank, or if it learns and so keeps the rank itself.
   */
  public static Mechanism of(Scenario scenario, Mechanism mechanism) {
    if (scenario.rules().rank().isEmpty() || mechanism instanceof Learner) {
      return mechanism;
    }
    var rank = new Rank(scenario);
    return mechanism instanceof Schedule schedule
        ? new RankedPrices(schedule, rank)
        : (step, stock) -> mechanism.lottery(step, stock).map(rank::applyTo);
  }

  /** A mechanism's table, if its prices are only looked up there and then held to any rank. */
  public static @Nullable Schedule tableOf(Mechanism mechanism) {
    Mechanism unranked = mechanism instanceof RankedPrices ranked ? ranked.schedule : mechanism;
    return unranked instanceof Schedule table && !table.isGuide() ? table : null;
  }

  @Override
  public double price(int step, int item, int units) {
    return schedule.price(step, item, units);
  }

  @Override
  public double worth(int step, int item, int units) {
    return schedule.worth(step, item, units);
  }

  @Override
  public boolean isGuide() {
    return true;
  }

  @Override
  public Lottery lottery(int step, Stock stock) {
    return schedule.lottery(step, stock).map(rank::applyTo);
  }
}
