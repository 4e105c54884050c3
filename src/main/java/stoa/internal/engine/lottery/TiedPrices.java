package stoa.internal.engine.lottery;

import java.nio.IntBuffer;
import java.util.BitSet;

/**
 * The supporting prices of an assignment, their ties, and the list that settles those in each
 * order. None of it depends on the assignment's amounts, only on its {@link Pattern}, so stocks and
 * steps that are near each other share one.
 */
final class TiedPrices {
  static final int REMEMBERED_LISTS = 16;

  /** All that the prices depend on: who gets what at all, and which quotas are not used up. */
  record Pattern(StepMarket market, double reserve, boolean widenTies, BitSet used) {
    static Pattern of(Assignment assignment, boolean widenTies) {
      StepMarket market = assignment.market;
      var used = new BitSet((market.types + 1) * (market.pass + 1));
      int bit = 0;
      for (int type = 0; type < market.types; type++) {
        for (int outcome = 0; outcome <= market.pass; outcome++) {
          used.set(bit++, assignment.share.get(type, outcome) > 0);
        }
      }
      for (int item = 0; item < market.pass; item++) {
        used.set(bit++, assignment.hasSpare(item));
      }
      return new Pattern(market, assignment.reserve, widenTies, used);
    }
  }

  final Ties ties;
  private final StepMarket market;
  private final double reserve;
  private final Margins margins;
  private final double[] supporting;
  private final FixedCache<IntBuffer, ListChoices> lists =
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
        IntBuffer.wrap(rank), unused -> new ListChoices(market, nudged(rank), margins));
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
