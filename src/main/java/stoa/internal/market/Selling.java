package stoa.internal.market;

/**
 * The step that is due and the stock, which nothing else can change. A {@link MarketRun} sells
 * through it, and so does the ledger of a live market. Not for several threads.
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

  /** Sells all of these items or none, and returns their price. */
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
