package stoa;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
import stoa.internal.market.Bundle;
import stoa.internal.market.Lottery;
import stoa.internal.market.Money;
import stoa.internal.market.Names;
import stoa.internal.market.PriceList;
import stoa.internal.market.Quote;
import stoa.internal.market.SellerDraws;
import stoa.internal.market.Selling;

/**
 * One run of a scenario, in memory. Each step has one {@link #offer} and ends with {@link #sell} or
 * {@link #pass}. A step at which nobody comes must be passed too, or the guarantee is lost. Use it
 * from one thread at a time.
 */
public final class Market {
  private final stoa.internal.market.Scenario scenario;
  private final stoa.internal.market.Mechanism mechanism;
  private final SellerDraws draws;
  private final Selling selling;
  private BigDecimal revenue = BigDecimal.ZERO;
  private @Nullable Quote standing;

  Market(
      stoa.internal.market.Scenario scenario,
      stoa.internal.market.Mechanism mechanism,
      UniformRandomProvider random) {
    this.scenario = scenario;
    this.mechanism = mechanism;
    selling = new Selling(scenario);
    draws =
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
  }

  /** Whether a step is left. */
  public boolean isOpen() {
    return selling.isOpen();
  }

  /**
   * This step's prices. They are drawn once, so asking again gives the same offer.
   *
   * @throws IllegalStateException after the last step
   */
  public Offer offer() {
    Amounts posted = quote().prices().over(scenario.listing().at(selling.step()));
    var prices = new LinkedHashMap<String, Double>();
    for (int at = 0; at < posted.size(); at++) {
      prices.put(scenario.item(posted.item(at)).id(), posted.amount(at));
    }
    return new Offer(selling.step(), prices);
  }

  private Quote quote() {
    if (!isOpen()) {
      throw new IllegalStateException("the market closed after step " + scenario.steps());
    }
    if (standing == null) {
      standing = selling.quote(mechanism, draws);
    }
    return standing;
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
        throw new BadInput(Names.quote(item) + " is not on offer at step " + selling.step());
      }
    }
    var price = new BigDecimal(Money.text(selling.sell(quote(), scenario.bundle(items))));
    revenue = revenue.add(price);
    standing = null;
    return price;
  }

  /** Ends the step with no sale: the buyer took nothing, or nobody came. */
  public void pass() {
    selling.pass(quote());
    standing = null;
  }

  /** The units left of an item. */
  public int stock(String item) {
    return selling.stock().units(scenario.require(item));
  }

  /** The sum of the prices paid, in decimal. */
  public BigDecimal revenue() {
    return revenue;
  }
}
