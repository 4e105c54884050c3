package stoa.internal.engine.simulation;

import java.util.Arrays;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.MarketRun;
import stoa.internal.market.Mechanism;
import stoa.internal.market.PriceList;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;

/** What a mechanism expects of each item, from sampled runs: its price, and the units sold. */
public final class ItemOutlook implements SampledRun.Watcher {
  private static final long SEED = 0xCA1;
  private static final double STEPS = 2e6;
  private static final int LEAST_RUNS = 30;
  private static final int MOST_RUNS = 2000;

  private final int runs;
  private final double[] opening;
  private final double[] asked;
  private final double[] offers;
  private final double[] sold;

  public ItemOutlook(Scenario scenario, Mechanism mechanism, Progress progress) {

    runs = (int) Math.max(LEAST_RUNS, Math.min(MOST_RUNS, STEPS / scenario.steps()));
    opening = new double[scenario.items().size()];
    asked = new double[opening.length];
    offers = new double[opening.length];
    sold = new double[opening.length];
    Arrays.fill(opening, PriceList.NOT_OFFERED);
    for (int run = 0; run < runs; run++) {
      progress.reached((double) run / runs, "calendar");
      var buyers = new SampledRun(scenario, BuyerStrategy.truthful(), SEED, run);
      MarketRun market = buyers.start(mechanism);
      if (run == 0 && market.isOpen()) {
        Arrays.setAll(opening, market.offerAt(1)::price);
      }
      buyers.play(market, this);
    }
  }

  @Override
  public boolean seesEveryStep() {
    return false;
  }

  @Override
  public void addOffer(int step, PriceList prices, Stock stock, BuyerValues buyer) {
    buyer.forEachOption((items, value) -> countOffer(items, prices));
  }

  @Override
  public void addSale(int item) {
    sold[item]++;
  }

  private void countOffer(Bundle items, PriceList prices) {
    for (int at = 0; at < items.size(); at++) {
      double price = prices.price(items.item(at));
      if (price != PriceList.NOT_OFFERED) {
        asked[items.item(at)] += price;
        offers[items.item(at)]++;
      }
    }
  }

  /** The price at the first step, or {@link PriceList#NOT_OFFERED}. */
  public double openingPrice(int item) {
    return opening[item];
  }

  /** The mean price shown to the buyers who want an item; the opening price if there are none. */
  public double meanPrice(int item) {
    return offers[item] > 0 ? asked[item] / offers[item] : opening[item];
  }

  public double sold(int item) {
    return sold[item] / runs;
  }
}
