package stoa.internal.engine.lottery;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The supporting prices of an assignment, their ties, and the list that settles those in each
 * order. None of it depends on the assignment's amounts, only on its {@link Pattern}, so stocks and
 * steps that are near each other share one.
 */
final class TiedPrices {
  static final int REMEMBERED_LISTS = 16;

  /** All that the prices depend on: who gets what at all, and which quotas are not used up. */
  static final class Pattern {
    private final StepMarket market;
    private final double reserve;
    private final boolean widenTies;
    private final long[] bits;

    Pattern(Assignment assignment, boolean widenTies) {
      this.widenTies = widenTies;
      market = assignment.market;
      reserve = assignment.reserve;
      bits = new long[(market.types + 1) * (market.pass + 1) / Long.SIZE + 1];
      int bit = 0;
      for (int type = 0; type < market.types; type++) {
        for (int outcome = 0; outcome <= market.pass; outcome++, bit++) {
          bits[bit >> 6] |= assignment.share.get(type, outcome) > 0 ? 1L << bit : 0;
        }
      }
      for (int item = 0; item < market.pass; item++, bit++) {
        bits[bit >> 6] |= assignment.hasSpare(item) ? 1L << bit : 0;
      }
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Pattern that
          && market.equals(that.market)
          && reserve == that.reserve
          && widenTies == that.widenTies
          && Arrays.equals(bits, that.bits);
    }

    @Override
    public int hashCode() {
      return 31 * (31 * market.hashCode() + Double.hashCode(reserve)) + Arrays.hashCode(bits);
    }
  }

  final Ties ties;
  private final StepMarket market;
  private final double reserve;
  private final Margins margins;
  private final double[] supporting;
  private final FixedCache<IntsKey, ListChoices> lists =
      new FixedCache<>(REMEMBERED_LISTS, 1, REMEMBERED_LISTS);

  TiedPrices(Assignment assignment, boolean widenTies, Margins margins) {
    this.margins = margins;
    market = assignment.market;
    reserve = assignment.reserve;
    supporting = SupportingPrices.of(assignment);
    ties = new Ties(market, supporting, reserve, widenTies);
  }

  /** The list at which each tie goes to the outcome of lowest rank. */
  ListChoices list(int[] rank) {
    return lists.get(
        new IntsKey(0, rank), unused -> new ListChoices(market, nudged(rank), margins));
  }

  private double[] nudged(int[] rank) {
    double[] prices = new double[market.pass + 1];
    for (int outcome = 0; outcome < market.pass; outcome++) {
      double scaled =
          supporting[outcome] + reserve + ties.nudge * (rank[outcome] - rank[market.pass]);
      prices[outcome] = market.floor[outcome] + scaled * market.scale;
    }
    return prices;
  }
}
