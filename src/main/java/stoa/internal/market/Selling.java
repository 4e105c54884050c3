package stoa.internal.market;

/**
 * One run of a market: the step that is due and the stock. Simulations, backtests, the library and
 * live markets all sell through it, and nothing else can change a stock. It has no clock and no
 * random source, and is not for several threads.
 */
public final class Selling {
  private final Scenario scenario;
  private final Stock stock;
  private int step = 1;

  public Selling(Scenario scenario) {
    this.scenario = scenario;
    stock = Stock.full(scenario);
  }

  /** The step that is due, or one past the last. */
  public int step() {
    return step;
  }

  public boolean isOpen() {
    return step <= scenario.steps();
  }

  /** A view that follows later sales. */
  public Stock stock() {
    return stock;
  }

  /** What a mechanism posts now. Nothing changes. */
  public Quote quote(Mechanism mechanism, SellerDraws draws) {
    return Quote.of(scenario, step, stock, mechanism, draws);
  }

  /** Ends the step with a sale of these items, if any, and returns their price. */
  public double sell(Quote quote, Bundle items) {
    double price = take(quote.prices(), items);
    for (int at = 0; at < quote.withdrawals().size(); at++) {
      withdraw(quote.withdrawals().get(at));
    }
    step++;
    return price;
  }

  /** Ends the step with no sale. */
  public void pass(Quote quote) {
    sell(quote, Bundle.NONE);
  }

  /** Ends the steps before this one, at which nobody came. */
  public void passUntil(int later, Mechanism mechanism, SellerDraws draws) {
    while (step < later && mechanism.withdraws()) {
      pass(quote(mechanism, draws));
    }
    moveTo(Math.max(step, later));
  }

  /** Sells all of these items or none, without ending the step, and returns their price. */
  public double take(PriceList prices, Bundle items) {
    for (int at = 0; at < items.size(); at++) {
      BadInput.unless(stock.units(items.item(at)) > 0, "more units went than were left");
    }
    double price = prices.total(items);
    BadInput.unless(price != PriceList.NOT_OFFERED, "an item went that was not on sale");
    for (int at = 0; at < items.size(); at++) {
      stock.add(items.item(at), -1);
    }
    return price;
  }

  public void withdraw(Withdrawal withdrawal) {
    restock(withdrawal.item(), -withdrawal.units());
  }

  /** Adds units that came back or are new, or with a negative change removes some unsold. */
  public void restock(int item, int change) {
    BadInput.unless(change >= -stock.units(item), "more units went than were left");
    stock.add(item, change);
  }

  /** Makes a step due, for a caller who knows that nothing is withdrawn on the way. */
  public void moveTo(int due) {
    step = due;
  }
}
