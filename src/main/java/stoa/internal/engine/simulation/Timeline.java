package stoa.internal.engine.simulation;

import stoa.internal.market.BuyerValues;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;

/**
 * The mean price and stock at each point, a run of steps, and the sales of each item, over some
 * runs.
 */
public final class Timeline implements SampledRun.Watcher {
  private static final int MOST_POINTS = 200;

  private final Scenario scenario;
  private final String name;
  private final int stepsPerPoint;
  private final double[] priceSum;
  private final double[] priceCount;
  private final double[] stockSum;
  private final double[] stepCount;
  private final double[] sold;
  private int runs;

  public Timeline(Scenario scenario, String name) {
    this.scenario = scenario;
    this.name = name;
    stepsPerPoint = Math.max(1, (scenario.steps() + MOST_POINTS - 1) / MOST_POINTS);
    int points = (scenario.steps() + stepsPerPoint - 1) / stepsPerPoint;
    priceSum = new double[points];
    priceCount = new double[points];
    stockSum = new double[points];
    stepCount = new double[points];
    sold = new double[scenario.items().size()];
  }

  public void startRun() {
    runs++;
  }

  @Override
  public boolean seesEveryStep() {
    return true;
  }

  @Override
  public void addOffer(int step, PriceList prices, Stock stock, BuyerValues buyer) {
    int point = (step - 1) / stepsPerPoint;
    stepCount[point]++;
    for (int item = 0; item < sold.length; item++) {
      stockSum[point] += stock.units(item);
      double price = prices.price(item);
      if (price != PriceList.NOT_OFFERED) {
        priceSum[point] += price;
        priceCount[point]++;
      }
    }
  }

  @Override
  public void addSale(int item) {
    sold[item]++;
  }

  public Scenario scenario() {
    return scenario;
  }

  public String name() {
    return name;
  }

  public int points() {
    return priceSum.length;
  }

  public int step(int point) {
    return 1 + point * stepsPerPoint;
  }

  /** The mean price of the items on offer; not a number where none ever was. */
  public double price(int point) {
    return priceSum[point] / priceCount[point];
  }

  public double stock(int point) {
    return stockSum[point] / stepCount[point];
  }

  public double sold(int item) {
    return sold[item] / runs;
  }
}
