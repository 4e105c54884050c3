package stoa.internal.bench;

import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import stoa.internal.engine.simulation.BuyerStrategy;
import stoa.internal.engine.simulation.SampledRun;
import stoa.internal.market.Lottery;
import stoa.internal.market.MarketRun;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;

/**
 * The peer of {@code adaptive} for one item, after Ferreira, Simchi-Levi and Wang (2018). It knows
 * no scenario. At each step it draws each price's chance of a sale from its posterior, and posts
 * from the mixture of prices that would earn the most with the stock left.
 */
final class ThompsonSampling {
  private static final double[] PRICES =
      IntStream.range(0, 8).mapToDouble(at -> 50 + at * 160.0 / 7).toArray();

  private final RandomGenerator random;
  private final int steps;
  private final int[] sales = new int[PRICES.length];
  private final int[] offers = new int[PRICES.length];

  /** The position of the price on offer, or one past the last for none. */
  private int posted;

  private ThompsonSampling(int steps, long seed) {
    this.steps = steps;
    random = new Well19937c(seed);
  }

  /** Against the buyers of a simulation with this seed. */
  static double meanRevenue(Scenario scenario, long seed, int runs) {
    double revenue = 0;
    for (int run = 0; run < runs; run++) {
      var buyers = new SampledRun(scenario, BuyerStrategy.truthful(), seed, run);
      var seller = new ThompsonSampling(scenario.steps(), run);
      for (MarketRun market = buyers.start(seller::post);
          market.isOpen() && market.stock().units(0) > 0; ) {
        MarketRun.Purchase purchase = market.serve(buyers.values(market.step()));
        seller.learn(purchase.items().size());
        revenue += purchase.price();
      }
    }
    return revenue / runs;
  }

  private void learn(int sold) {
    if (posted < PRICES.length) {
      offers[posted]++;
      sales[posted] += sold;
    }
  }

  /** With one constraint, the LP's optimum mixes at most two prices, of which one may be none. */
  private Lottery post(int step, Stock stock) {
    double[] chance = new double[PRICES.length + 1];
    double[] earned = new double[chance.length];
    for (int at = 0; at < PRICES.length; at++) {
      chance[at] = new BetaDistribution(random, 1 + sales[at], 1 + offers[at] - sales[at]).sample();
      earned[at] = chance[at] * PRICES[at];
    }
    double pace = stock.units(0) / (steps - step + 1.0);
    double draw = random.nextDouble();
    double most = -1;
    for (int slow = 0; slow < chance.length; slow++) {
      for (int fast = 0; fast < chance.length && chance[slow] <= pace; fast++) {
        double share =
            chance[fast] <= pace ? 1 : (pace - chance[slow]) / (chance[fast] - chance[slow]);
        double mixed = share * earned[fast] + (1 - share) * earned[slow];
        if (mixed > most) {
          most = mixed;
          posted = draw < share ? fast : slow;
        }
      }
    }
    return Lottery.certain(item -> posted < PRICES.length ? PRICES[posted] : PriceList.NOT_OFFERED);
  }
}
