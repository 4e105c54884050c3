package stoa.internal.market;

import org.jspecify.annotations.Nullable;

/**
 * One run of a market under one mechanism. Simulations, backtests, the library and outside programs
 * all drive it alike: they move it to a step, look at the offer, and end the step with a sale or
 * none. A buyer who comes after the last step is offered that step's prices. Not for several
 * threads.
 */
public final class MarketRun {
  /** What one buyer took, a unit of each item, the price of them all, and what it taught. */
  public record Purchase(int step, Bundle items, double price, Evidence evidence) {}

  private final Scenario scenario;

  private final SellerDraws draws;
  private final Selling selling;
  private Mechanism mechanism;
  private @Nullable Quote standing;

  public MarketRun(Scenario scenario, Mechanism mechanism, SellerDraws draws) {
    this.scenario = scenario;
    this.mechanism = mechanism;
    this.draws = draws;
    selling = new Selling(scenario);
  }

  /** The step that is due, or one past the last. */
  public int step() {
    return selling.step();
  }

  public boolean isOpen() {
    return selling.isOpen();
  }

  /** A view that follows later sales. */
  public Stock stock() {
    return selling.stock();
  }

  /** The mechanism as it stands, which for a {@link Learner} is what it has come to. */
  public Mechanism mechanism() {
    return mechanism;
  }

  /** What the seller posts now. It is drawn once, and holds until the step or the stock changes. */
  public Quote quote() {
    if (standing == null) {
      standing = Quote.of(scenario, Math.min(step(), scenario.steps()), stock(), mechanism, draws);
    }
    return standing;
  }

  /** Ends any steps before this one with no sale, and gives the prices that the next buyer sees. */
  public PriceList offerAt(int step) {
    while (step() < step && isOpen() && mechanism.withdraws()) {
      sell(Bundle.NONE);
    }
    if (step() < step) {
      moveTo(step);
    }
    return quote().prices();
  }

  /** Ends the step with the sale of what a truthful buyer of these values takes. */
  public Purchase serve(BuyerValues values) {
    return sell(scenario.choose(quote().prices(), values));
  }

  /** Ends the step with a sale of these items, or of {@link Bundle#NONE}. */
  public Purchase sell(Bundle items) {
    Quote quote = quote();
    Purchase purchase = take(quote, items);
    if (isOpen()) {
      quote.withdrawals().forEach(selling::withdraw);
    }
    moveTo(Math.min(step(), scenario.steps()) + 1);
    return purchase;
  }

  /** The same, but the step stays due, and its next buyer gets an offer of its own. */
  public Purchase sellWithinStep(Bundle items) {
    Purchase purchase = take(quote(), items);
    moveTo(step());
    return purchase;
  }

  private Purchase take(Quote quote, Bundle items) {
    // The prices hold only until the stock changes.
    Evidence evidence =
        items.size() > 0 && mechanism instanceof Learner learner
            ? learner.evidenceOf(quote.step(), quote.prices(), items)
            : Evidence.NONE;
    var purchase = new Purchase(quote.step(), items, selling.take(quote.prices(), items), evidence);
    learn(evidence);
    return purchase;
  }

  /** Puts a purchase's units on sale again, and has a {@link Learner} forget it. */
  public void cancel(Purchase purchase) {
    purchase.items().stream().forEach(item -> restock(item, 1));
    learn(purchase.evidence().undone());
    moveTo(step());
  }

  /** Adds or removes unsold units. A mechanism's tables end at the scenario's supply. */
  public void restock(int item, int change) {
    selling.restock(item, change);
    standing = null;
  }

  private void moveTo(int step) {
    selling.moveTo(step);
    standing = null;
    if (mechanism instanceof Learner learner) {
      mechanism = learner.at(step, stock(), Learner.Posting.UNCHANGED);
    }
  }

  private void learn(Evidence evidence) {
    if (evidence.sales() != 0 && mechanism instanceof Learner learner) {
      mechanism = learner.with(evidence);
    }
  }
}
