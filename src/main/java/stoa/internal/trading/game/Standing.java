package stoa.internal.trading.game;

import stoa.internal.market.Money;

/**
 * A player's totals over the rounds that have run.
 *
 * @param missed the turns with no report
 * @param lostBySilence the part of {@code lostByLying} that comes from those turns
 */
public record Standing(
    String buyer, int turns, int missed, double surplus, double lostByLying, double lostBySilence) {
  Standing plus(ScoredTurn turn) {
    boolean silent = turn.reported() == null;
    return new Standing(
        buyer,
        turns + 1,
        missed + (silent ? 1 : 0),
        Money.add(surplus, turn.surplus()),
        Money.add(lostByLying, turn.lost()),
        Money.add(lostBySilence, silent ? turn.lost() : 0));
  }

  Standing named(String name) {
    return new Standing(name, turns, missed, surplus, lostByLying, lostBySilence);
  }
}
