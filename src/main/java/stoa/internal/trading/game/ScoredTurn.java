package stoa.internal.trading.game;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Amounts;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.ById;
import stoa.internal.market.Money;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.trading.turns.NamedValues;
import stoa.internal.trading.turns.PlayedTurn;

/**
 * A turn as a game keeps it. Items go by their positions, which takes a seventh of the memory that
 * a {@link PlayedTurn}'s maps do.
 *
 * @param lost the surplus that the true values would have got, less {@code surplus}
 */
record ScoredTurn(
    int round,
    Round.Hand hand,
    @Nullable BuyerValues reported,
    Amounts prices,
    Bundle items,
    double price,
    double surplus,
    double lost) {
  private static final int BYTES = 400;
  private static final int AMOUNT_BYTES = 12;

  static ScoredTurn of(Round round, GameEvent.Purchase purchase, Scenario scenario) {
    Round.Hand hand = round.hand(purchase.buyer());
    PriceList prices = purchase.prices().asPrices();
    double surplus = surplus(hand.values(), prices, purchase.items());
    double truthful = surplus(hand.values(), prices, scenario.choose(prices, hand.values()));
    return new ScoredTurn(
        round.number(),
        hand,
        round.reports().get(hand.buyer()),
        purchase.prices(),
        purchase.items(),
        prices.total(purchase.items()),
        surplus,
        Math.max(0, Money.add(truthful, -surplus)));
  }

  private static double surplus(BuyerValues values, PriceList prices, Bundle items) {
    return Money.add(values.worth(items), -prices.total(items));
  }

  /** The memory of a turn with this many prices, its report aside. */
  static long bytes(int prices) {
    return BYTES + (long) AMOUNT_BYTES * prices;
  }

  /** The memory of a report. */
  static long bytes(BuyerValues report) {
    return bytes(report.items().size())
        + report.bundles().stream().mapToLong(each -> 80 + 4L * each.items().size()).sum();
  }

  /** Under the name that its player has now. */
  PlayedTurn whole(Scenario scenario) {
    return named(
        scenario,
        NamedValues.of(hand.values(), scenario),
        reported == null ? null : NamedValues.of(reported, scenario),
        ById.amounts(prices, scenario));
  }

  /** With no values or prices, and an empty report if there was any. */
  PlayedTurn brief(Scenario scenario) {
    return named(scenario, NamedValues.NONE, reported == null ? null : NamedValues.NONE, Map.of());
  }

  private PlayedTurn named(
      Scenario scenario,
      NamedValues values,
      @Nullable NamedValues report,
      Map<String, Double> posted) {
    return new PlayedTurn(
        round,
        hand.player().name(),
        hand.market(),
        hand.step(),
        values,
        report,
        posted,
        scenario.ids(items),
        price,
        surplus,
        lost);
  }
}
