package stoa.internal.trading.game;

import stoa.internal.market.Money;
import stoa.internal.trading.turns.PlayedTurn;

/** A player's totals over the rounds that have run. */
public record Standing(String buyer, int turns, double surplus, double lostByLying) {
  Standing plus(PlayedTurn turn) {
    return new Standing(
        buyer,
        turns + 1,
        Money.add(surplus, turn.surplus()),
        Money.add(lostByLying, turn.lostByLying()));
  }
}
