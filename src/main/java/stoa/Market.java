package stoa;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
import stoa.internal.market.Bundle;
import stoa.internal.market.Learner;
import stoa.internal.market.Lottery;
import stoa.internal.market.MarketRun;
import stoa.internal.market.Money;
import stoa.internal.market.Names;
import stoa.internal.market.PriceList;
import stoa.internal.market.Quote;
import stoa.internal.market.SellerDraws;

/**
 * One run of a scenario, in memory. Each step has one {@link #offer} and ends with {@link #sell} or
 * {@link #pass}. A step at which nobody comes must be passed too, or the guarantee is lost. Use it
 * from one thread at a time.
 */
public final class Market {
  private final stoa.internal.market.Scenario scenario;
  private final MarketRun run;
  private BigDecimal revenue = BigDecimal.ZERO;

  Market(
      stoa.internal.market.Scenario scenario,
      stoa.internal.market.Mechanism mechanism,
      UniformRandomProvider random) {
    this.scenario = scenario;
    var draws =
        new SellerDraws() {
          @Override
          public UniformRandomProvider source(int step) {
            return random;
          }

          // A number is drawn even for a lottery of one, so that a seed keeps its meaning.
          @Override
          public int ticket(int step, Lottery lottery) {
            return lottery.ticketAt(random.nextDouble());
          }
        };
    run = new MarketRun(scenario, mechanism, draws);
  }

  /** Whether a step is left. */
  public boolean isOpen() {
    return run.isOpen();
  }

  /**
   * This step's prices. They are drawn once, so asking again gives the same offer.
   *
   * @throws IllegalStateException after the last step
   */
  public Offer offer() {
    Amounts posted = quote().prices().over(scenario.listing().at(run.step()));
    var prices = new LinkedHashMap<String, Double>();
    for (int at = 0; at < posted.size(); at++) {
      prices.put(scenario.item(posted.item(at)).id(), posted.amount(at));
    }
    return new Offer(run.step(), prices);
  }

  private Quote quote() {
    requireOpen();
    return run.quote();
  }

  private void requireOpen() {
    if (!isOpen()) {
      throw new IllegalStateException("the market closed after step " + scenario.steps());
    }
  }

  /** What a truthful buyer takes now. Unlike {@link Offer#bestFor}, it keeps the rule for ties. */
  public Optional<String> bestFor(Map<String, ? extends Number> values) {
    return bestFor(values, List.of()).stream().findFirst();
  }

  /** The items that a truthful buyer who also wants bundles takes now; none if it passes. */
  public List<String> bestFor(Map<String, ? extends Number> values, List<Scenario.Bundle> bundles) {
    return scenario.ids(
        scenario.choose(
            quote().prices(), ScenarioBuilder.values(values, bundles, scenario::require)));
  }

  /**
   * Sells one unit at the offer's price, ends the step, and returns that price.
   *
   * @throws IllegalArgumentException if the item is not on offer; nothing changes then
   */
  public BigDecimal sell(String item) {
    return sell(List.of(item));
  }

  /**
   * Sells a unit of each item at the sum of the offer's prices, ends the step, and returns that
   * sum. An empty list passes.
   *
   * @throws IllegalArgumentException if an item is repeated or not on offer; nothing changes then
   */
  public BigDecimal sell(List<String> items) {
    for (String item : items) {
      int position = scenario.find(item);
      if (quote().prices().total(Bundle.of(position)) == PriceList.NOT_OFFERED || position < 0) {
        throw new BadInput(Names.quote(item) + " is not on offer at step " + run.step());
      }
    }
    requireOpen();
    var price = new BigDecimal(Money.text(run.sell(scenario.bundle(items)).price()));
    revenue = revenue.add(price);
    return price;
  }

  /** Ends the step with no sale: the buyer took nothing, or nobody came. */
  public void pass() {
    sell(List.of());
  }

  /** What the mechanism has learned from the sales so far; empty unless it is {@code adaptive}. */
  public Optional<Belief> belief() {
    return Belief.of(run.mechanism() instanceof Learner learner ? learner.belief() : null);
  }

  /** The units left of an item. */
  public int stock(String item) {
    return run.stock().units(scenario.require(item));
  }

  /** The sum of the prices paid, in decimal. */
  public BigDecimal revenue() {
    return revenue;
  }
}
