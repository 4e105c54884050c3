package stoa.internal.lab.history;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stoa.internal.engine.simulation.RunningMean;

/**
 * Decides which windows share one distribution of an item's values. It tries 1, 2, 4 and so on
 * pools of windows, and scores each by cross-validation over blocks of episodes: the squared error
 * (Brier, 1950) in foretelling whether a buyer's value reaches each of some prices. More pools must
 * win by a standard error. It costs a sort, and a pass over the buyers for each price.
 */
final class ValuePooling {
  static final int FOLDS = 10;
  private static final int PRICES = 19;

  /** A buyer, with its window and its block of episodes. */
  record Buyer(Arrival arrival, int window, int fold) {}

  private final int windows;

  /** By fold, price and window, the buyers who reach the price. */
  private final int[][][] reaching;

  private ValuePooling(List<Buyer> buyers, int windows) {
    this.windows = windows;
    double[] values =
        buyers.stream().mapToDouble(buyer -> buyer.arrival().paid()).sorted().toArray();
    reaching = new int[FOLDS][PRICES + 1][windows];
    for (Buyer buyer : buyers) {
      // Price 0 is the least value, so it counts all buyers.
      for (int price = 0;
          price <= PRICES
              && buyer.arrival().paid()
                  >= values[(int) ((long) values.length * price / (PRICES + 1))];
          price++) {
        reaching[buyer.fold()][price][buyer.window()]++;
      }
    }
  }

  /** One item's buyers, parted into the pools that foretell their values best. */
  static Collection<List<Buyer>> pools(List<Buyer> buyers, int windows) {
    int pools = new ValuePooling(buyers, windows).best();
    return buyers.stream()
        .collect(
            Collectors.groupingBy(
                buyer -> (long) buyer.window() * pools / windows,
                TreeMap::new,
                Collectors.toList()))
        .values();
  }

  private int best() {
    int best = 1;
    for (int pools = 1; pools < windows; ) {
      pools = Math.min(windows, 2 * pools);
      var gain = new RunningMean();
      for (int fold = 0; fold < FOLDS; fold++) {
        if (count(fold, 0, 0, windows) > 0) {
          gain.add(loss(best, fold) - loss(pools, fold));
        }
      }
      best = gain.estimate().mean() > gain.estimate().error() / 2 + 1e-9 ? pools : best;
    }
    return best;
  }

  private double loss(int pools, int fold) {
    double loss = 0;
    for (long pool = 0; pool < pools; pool++) {
      int from = (int) ((pool * windows + pools - 1) / pools);
      int to = (int) (((pool + 1) * windows + pools - 1) / pools);
      for (int price = 1; price <= PRICES; price++) {
        double share =
            others(fold, 0, from, to) > 0
                ? share(fold, price, from, to)
                : share(fold, price, 0, windows);
        int above = count(fold, price, from, to);
        loss +=
            above * (1 - share) * (1 - share) + (count(fold, 0, from, to) - above) * share * share;
      }
    }
    return loss;
  }

  private double share(int fold, int price, int from, int to) {
    return (double) others(fold, price, from, to) / Math.max(1, others(fold, 0, from, to));
  }

  private int others(int fold, int price, int from, int to) {
    return IntStream.range(0, FOLDS)
        .filter(other -> other != fold)
        .map(other -> count(other, price, from, to))
        .sum();
  }

  private int count(int fold, int price, int from, int to) {
    return Arrays.stream(reaching[fold][price], from, to).sum();
  }
}
