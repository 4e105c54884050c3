package stoa.internal.market;

import java.util.List;

/**
 * What a seller posts at one step. Its prices hold only until the stock changes.
 *
 * @param prices the list at {@code ticket}, for the items that are listed at the step
 * @param withdrawals the units that go when the step ends, whoever comes
 */
public record Quote(
    int step, Lottery lottery, int ticket, PriceList prices, List<Withdrawal> withdrawals) {
  public static Quote of(
      Scenario scenario, int step, Stock stock, Mechanism mechanism, SellerDraws draws) {
    Lottery lottery = mechanism.lottery(step, stock, draws);
    int ticket = draws.ticket(step, lottery);
    return new Quote(
        step,
        lottery,
        ticket,
        scenario.listing().restrict(step, lottery.list(ticket)),
        mechanism.withdraws()
            ? mechanism.withdraw(step, stock, ticket, draws.source(step))
            : List.of());
  }
}
