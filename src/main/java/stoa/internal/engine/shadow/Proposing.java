package stoa.internal.engine.shadow;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import stoa.internal.market.Stock;

/** How free units decide to propose. */
public enum Proposing {
  /** Correlated by pivotal sampling, so that the best units never all stay silent by bad luck. */
  PIVOTAL,
  INDEPENDENT;

  private double firstChance(double noneSoFar, double rate, int units) {
    return switch (this) {
      case PIVOTAL -> Math.min(noneSoFar, rate * units);
      case INDEPENDENT ->
          units == 0 ? 0 : noneSoFar * -StrictMath.expm1(units * StrictMath.log1p(-rate));
    };
  }

  /** Draws the number of proposing units of each item, by rank. */
  public int[] draw(Proposals proposals, Stock stock, UniformRandomProvider random) {
    if (this == INDEPENDENT) {
      int[] proposers = new int[proposals.size()];
      Arrays.setAll(
          proposers,
          rank -> heads(stock.units(proposals.item(rank)), proposals.rate(rank), random));
      return proposers;
    }
    var sampler = new PivotalSampler(proposals.size(), random);
    for (int rank = 0; rank < proposals.size(); rank++) {
      sampler.add(rank, proposals.rate(rank), stock.units(proposals.item(rank)));
    }
    return sampler.finish();
  }

  /** The chance, by rank, that each item supplies the first proposer. */
  public double[] firstChances(Proposals proposals, Stock stock) {
    double[] chances = new double[proposals.size()];
    double none = 1;
    for (int rank = 0; rank < chances.length && none > 0; rank++) {
      chances[rank] = firstChance(none, proposals.rate(rank), stock.units(proposals.item(rank)));
      none -= chances[rank];
    }
    return chances;
  }

  /** The rank of the first proposer in a draw, or the number of ranks if there is none. */
  public static int first(int[] proposers) {
    int rank = 0;
    while (rank < proposers.length && proposers[rank] == 0) {
      rank++;
    }
    return rank;
  }

  /**
   * Counts heads among tossed coins by jumping from head to head, so a large stock with a small
   * rate is cheap.
   */
  public static int heads(int coins, double chance, UniformRandomProvider random) {
    if (chance <= 0) {
      return 0;
    }
    double logTails = StrictMath.log1p(-chance);
    int heads = -1;
    for (double tossed = 0; tossed <= coins; heads++) {
      tossed += 1 + Math.floor(StrictMath.log1p(-random.nextDouble()) / logTails);
    }
    return heads;
  }
}
