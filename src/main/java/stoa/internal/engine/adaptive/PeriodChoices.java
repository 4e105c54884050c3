package stoa.internal.engine.adaptive;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerType;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.PriceList;
import stoa.internal.market.TieRule;

/**
 * What a period's types take at given prices, at each level of values. As values rise a type moves
 * to dearer options and never back, so each of its choices holds over one range of levels.
 */
final class PeriodChoices {
  /**
   * Hears that a type takes a bundle, of this value at level 1, from a level until before another.
   */
  @FunctionalInterface
  interface Visitor {
    void visit(int bundle, double probability, double value, int from, int until);
  }

  private static final int NOTHING = -1;

  private final double[] levels;
  private final TieRule ties;

  /** The different things that are wanted, which {@link Visitor} knows by position. */
  private final List<Bundle> bundles;

  private final int[] wantedItems;

  // By type.
  private final double[] probability;
  private final int[] firstOption;

  // By option.
  private final int[] bundle;
  private final double[] value;

  PeriodChoices(DemandPeriod period, TieRule ties, double[] levels) {
    this.levels = levels;
    this.ties = ties;
    List<BuyerType> types = period.wanting();
    probability = types.stream().mapToDouble(BuyerType::probability).toArray();
    firstOption = new int[types.size() + 1];
    var positions = new LinkedHashMap<Bundle, Integer>();
    IntStream.Builder wanted = IntStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    for (int type = 0; type < types.size(); type++) {
      BuyerValues options = types.get(type).options();
      options.forEachOption(
          (items, worth) -> {
            wanted.add(positions.computeIfAbsent(items, unused -> positions.size()));
            values.add(worth);
          });
      firstOption[type + 1] = firstOption[type] + options.size();
    }
    bundles = List.copyOf(positions.keySet());
    wantedItems = period.wanted();
    bundle = wanted.build().toArray();
    value = values.build().toArray();
  }

  List<Bundle> bundles() {
    return bundles;
  }

  /** The chance that a step brings a buyer. */
  double chance() {
    return Arrays.stream(probability).sum();
  }

  /** About the operations that trying one list takes. */
  double work() {
    return value.length + bundles.stream().mapToInt(Bundle::size).sum();
  }

  /** The wanted items' prices, each worked out once. */
  PriceList writtenOut(PriceList prices) {
    return prices.over(wantedItems).asPrices();
  }

  /** The price of each bundle. */
  double[] totals(PriceList prices) {
    double[] totals = new double[bundles.size()];
    PriceList written = writtenOut(prices);
    Arrays.setAll(totals, at -> written.total(bundles.get(at)));
    return totals;
  }

  void forEachChoice(double[] totals, Visitor visitor) {
    for (int type = 0; type < probability.length; type++) {
      visit(type, totals, visitor);
    }
  }

  /** By level, the chance that a step sells anything. */
  double[] chances(PriceList prices) {
    double[] changes = new double[levels.length + 1];
    forEachChoice(
        totals(prices),
        (taken, chance, worth, from, until) -> {
          changes[from] += chance;
          changes[until] -= chance;
        });
    return runningSums(changes);
  }

  /** By level, the chance that a step sells just these items. Only their rivals are priced. */
  double[] chances(PriceList prices, Bundle items) {
    int sold = bundles.indexOf(items);
    double[] totals = new double[bundles.size()];
    Arrays.fill(totals, Double.NaN);
    double[] changes = new double[levels.length + 1];
    for (int type = 0; type < probability.length; type++) {
      if (wants(type, sold)) {
        for (int option = firstOption[type]; option < firstOption[type + 1]; option++) {
          if (Double.isNaN(totals[bundle[option]])) {
            totals[bundle[option]] = prices.total(bundles.get(bundle[option]));
          }
        }
        visit(
            type,
            totals,
            (taken, chance, worth, from, until) -> {
              changes[from] += taken == sold ? chance : 0;
              changes[until] -= taken == sold ? chance : 0;
            });
      }
    }
    return runningSums(changes);
  }

  private boolean wants(int type, int wanted) {
    for (int option = firstOption[type]; option < firstOption[type + 1]; option++) {
      if (bundle[option] == wanted) {
        return true;
      }
    }
    return false;
  }

  private double[] runningSums(double[] changes) {
    double[] sums = new double[levels.length];
    double sum = 0;
    for (int level = 0; level < sums.length; level++) {
      sum += changes[level];
      sums[level] = Math.max(0, sum);
    }
    return sums;
  }

  private void visit(int type, double[] totals, Visitor visitor) {
    int dearest = choose(type, levels.length - 1, totals);
    for (int from = 0; from < levels.length && dearest != NOTHING; ) {
      int option = choose(type, from, totals);
      int until = levels.length;
      for (int same = from; option != dearest && same + 1 < until; ) {
        int middle = (same + until) >>> 1;
        if (choose(type, middle, totals) == option) {
          same = middle;
        } else {
          until = middle;
        }
      }
      if (option != NOTHING) {
        visitor.visit(bundle[option], probability[type], value[option], from, until);
      }
      from = until;
    }
  }

  private int choose(int type, int level, double[] totals) {
    int best = NOTHING;
    double most = 0;
    for (int option = firstOption[type]; option < firstOption[type + 1]; option++) {
      double surplus = levels[level] * value[option] - totals[bundle[option]];
      if (best == NOTHING ? ties.accepts(surplus) && value[option] > 0 : surplus > most) {
        best = option;
        most = surplus;
      }
    }
    return best;
  }
}
