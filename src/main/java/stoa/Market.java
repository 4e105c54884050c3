package stoa;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
import stoa.internal.market.Lottery;
import stoa.internal.market.Money;
import stoa.internal.market.Names;
import stoa.internal.market.Shelf;
import stoa.internal.market.Stock;
import stoa.internal.market.Withdrawal;

/**
 * One run of a scenario, in memory. Each step has one {@link #offer} and ends with {@link #sell} or
 * {@link #pass}. A step at which nobody comes must be passed too, or the guarantee is lost. Use it
 * from one thread at a time.
 */
public final class Market {
  private final stoa.internal.market.Scenario scenario;
  private final stoa.internal.engine.mechanism.Mechanism mechanism;
  private final UniformRandomProvider random;
  private final Stock stock;
  private int step = 1;
  private BigDecimal revenue = BigDecimal.ZERO;
  private @Nullable Offer standing;
  private List<Withdrawal> withdrawals = List.of();

  Market(
      stoa.internal.market.Scenario scenario,
      stoa.internal.engine.mechanism.Mechanism mechanism,
      UniformRandomProvider random) {
    this.scenario = scenario;
    this.mechanism = mechanism;
    this.random = random;
    stock = Stock.full(scenario);
  }

  /** Whether a step is left. */
  public boolean isOpen() {
    return step <= scenario.steps();
  }

  /**
   * This step's prices. They are drawn once, so asking again gives the same offer.
   *
   * @throws IllegalStateException after the last step
   */
  public Offer offer() {
    if (!isOpen()) {
      throw new IllegalStateException("the market closed after step " + scenario.steps());
    }
    if (standing == null) {
      Lottery lottery = mechanism.lottery(step, stock);
      int ticket = lottery.ticketAt(random.nextDouble());
      Amounts posted = lottery.list(ticket).over(Shelf.at(scenario, step));
      var prices = new LinkedHashMap<String, Double>();
      for (int at = 0; at < posted.size(); at++) {
        prices.put(scenario.item(posted.item(at)).id(), posted.amount(at));
      }
      withdrawals = mechanism.withdraw(step, stock, ticket, random);
      standing = new Offer(step, prices);
    }
    return standing;
  }

  /**
   * Sells one unit at the offer's price, ends the step, and returns that price.
   *
   * @throws IllegalArgumentException if the item is not on offer; nothing changes then
   */
  public BigDecimal sell(String item) {
    Double posted = offer().prices().get(item);
    if (posted == null) {
      throw new BadInput(Names.quote(item) + " is not on offer at step " + step);
    }
    BigDecimal price = new BigDecimal(Money.text(posted));
    stock.take(scenario.require(item), 1);
    revenue = revenue.add(price);
    endStep();
    return price;
  }

  /** Ends the step with no sale: the buyer took nothing, or nobody came. */
  public void pass() {
    offer();
    endStep();
  }

  private void endStep() {
    withdrawals.forEach(withdrawal -> stock.take(withdrawal.item(), withdrawal.units()));
    standing = null;
    step++;
  }

  /** The units left of an item. */
  public int stock(String item) {
    return stock.units(scenario.require(item));
  }

  /** The sum of the prices paid, in decimal. */
  public BigDecimal revenue() {
    return revenue;
  }
}
