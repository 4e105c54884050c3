package stoa.internal.engine.choice;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerType;
import stoa.internal.market.PriceList;

/**
 * Everything that prices can make some types do, each with the prices that bring the most from it.
 * What a unit is worth changes which outcome is best, and not the outcomes, so they are listed
 * once.
 *
 * <p>A search gives each type in turn each of its options, and turns back when no prices will do.
 * There are at most about (types × options) to the power of the items. With bundles every list is
 * tried if the rules leave few, and else those that {@link BundlePrices} finds, which may miss the
 * best by a tick or two.
 */
public final class StepOutcomes {
  /** One way that a step can go: the chance that each bundle sells, and the prices by slot. */
  public static final class Outcome {
    private final double reward;
    private final double[] sales;
    private final double[] prices;

    private Outcome(double reward, double[] sales, double[] prices) {
      this.reward = reward;
      this.sales = sales;
      this.prices = prices;
    }

    /** The expected reward less the losses by bundle; a bundle out of stock has an infinite one. */
    public double net(double[] losses) {
      double net = reward;
      for (int at = 0; at < sales.length; at++) {
        net -= sales[at] > 0 ? sales[at] * losses[at] : 0;
      }
      return net;
    }

    public double price(int slot) {
      return prices[slot];
    }
  }

  private static final int MOST_LISTS = 20_000;

  private final boolean bundled;
  private final StepOptions options;
  private final List<Bundle> bundles = new ArrayList<>();
  private final int[] bundleOf;
  private final Map<List<Double>, Outcome> bySales = new LinkedHashMap<>();
  private final List<Outcome> outcomes;
  private final int[] choices;
  private final LongConsumer spend;

  /** Lists them, telling {@code spend} of the work done; it may throw to stop the search. */
  public StepOutcomes(StepOptions options, LongConsumer spend) {
    this.options = options;
    this.spend = spend;
    bundled = options.hasBundles();
    var positions = new LinkedHashMap<Bundle, Integer>();
    bundleOf =
        Arrays.stream(options.slots)
            .map(slots -> Bundle.of(IntStream.of(slots).map(options::item).toArray()))
            .mapToInt(bundle -> positions.computeIfAbsent(bundle, unused -> positions.size()))
            .toArray();
    bundles.addAll(positions.keySet());
    choices = new int[options.types()];
    double[] offSale = new double[options.width()];
    Arrays.fill(offSale, PriceList.NOT_OFFERED);
    double[][] lists = bundled ? fewPrices() : null;
    if (lists == null) {
      search(offSale);
    } else {
      tryAll(lists, offSale, 0);
    }
    outcomes = List.copyOf(bySales.values());
    bySales.clear();
  }

  /** By slot, every price that could sell and then off sale; null if they make too many lists. */
  private double @Nullable [][] fewPrices() {
    double[][] prices = new double[options.width()][];
    double lists = 1;
    for (int slot = 0; slot < prices.length && lists <= MOST_LISTS; slot++) {
      double highest = options.highestValue(slot);
      prices[slot] =
          DoubleStream.concat(
                  DoubleStream.of(PriceList.NOT_OFFERED),
                  DoubleStream.iterate(
                          options.allowed[slot].least(),
                          price -> price <= highest,
                          options.allowed[slot]::above)
                      .limit((long) (MOST_LISTS / lists)))
              .toArray();
      lists *= prices[slot].length;
    }
    return lists <= MOST_LISTS ? prices : null;
  }

  private void tryAll(double[][] bySlot, double[] prices, int slot) {
    if (slot == prices.length) {
      keep(prices.clone());
      return;
    }
    for (double price : bySlot[slot]) {
      prices[slot] = price;
      tryAll(bySlot, prices, slot + 1);
    }
  }

  /**
   * Whether some prices support the choices so far. Without bundles it leaves the best in place.
   */
  private boolean supported(int types, double[] prices) {
    if (!bundled) {
      return ChoicePrices.lower(options, choices, types, prices);
    }
    spend.accept(20L * options.firstOption[types] * (options.firstOption[types] + options.width()));
    return new BundlePrices(options, choices, types).exist();
  }

  /** Depth first, with a stack of its own, as a step may have thousands of types. */
  private void search(double[] offSale) {
    double[][] prices = new double[choices.length + 1][];
    prices[0] = offSale;
    int[] tried = new int[choices.length + 1];
    for (int type = 0; type >= 0; ) {
      if (type == choices.length) {
        if (bundled) {
          new BundlePrices(options, choices, type).forEachCandidate(this::keep);
        } else {
          keep(prices[type]);
        }
        type--;
      } else if (tried[type] > options.firstOption[type + 1] - options.firstOption[type]) {
        tried[type--] = 0;
      } else {
        choices[type] =
            tried[type] == 0 ? StepOptions.NONE : options.firstOption[type] + tried[type] - 1;
        tried[type]++;
        prices[type + 1] = prices[type].clone();
        spend.accept(options.firstOption[type + 1] + options.width());
        type += supported(type + 1, prices[type + 1]) ? 1 : 0;
      }
    }
  }

  private void keep(double[] prices) {
    Outcome outcome = outcome(prices);
    spend.accept((bundled ? 4L : 50L) * bundles.size());
    bySales.merge(
        DoubleStream.of(outcome.sales).boxed().toList(),
        outcome,
        (kept, found) -> found.reward > kept.reward ? found : kept);
  }

  private Outcome outcome(double[] prices) {
    double[] sales = new double[bundles.size()];
    for (int type = 0; type < choices.length; type++) {
      int option = options.choose(type, prices);
      if (option != StepOptions.NONE) {
        sales[bundleOf[option]] += options.probability[type];
      }
    }
    return new Outcome(options.net(prices, new double[prices.length]), sales, prices);
  }

  public StepOptions options() {
    return options;
  }

  /** The different things that can be sold. */
  public List<Bundle> bundles() {
    return Collections.unmodifiableList(bundles);
  }

  /** The operations that {@link #best} takes. */
  public long work() {
    return (long) outcomes.size() * bundles.size();
  }

  /** What {@link Outcome#net} would be for the outcome of any prices. */
  public double net(double[] prices, double[] losses) {
    return outcome(prices).net(losses);
  }

  /** The best outcome, given what the sale of each bundle loses later. The first sells nothing. */
  public Outcome best(double[] losses) {
    Outcome best = outcomes.get(0);
    double most = 0;
    for (Outcome outcome : outcomes) {
      double net = outcome.net(losses);
      if (net > most) {
        most = net;
        best = outcome;
      }
    }
    return best;
  }

  /** The types in groups that want no item in common, whose prices can be chosen apart. */
  public static List<List<BuyerType>> separate(PriceGrid grid, List<BuyerType> types) {
    var options = new StepOptions(grid, types);
    var groups = new ArrayList<List<BuyerType>>();
    var seenTypes = new BitSet();
    var seenSlots = new BitSet();
    for (int first = 0; first < options.width(); first = seenSlots.nextClearBit(first)) {
      var group = new TreeMap<Integer, BuyerType>();
      var waiting = new ArrayDeque<>(List.of(first));
      seenSlots.set(first);
      while (!waiting.isEmpty()) {
        for (int type : options.wanting[waiting.remove()]) {
          if (!seenTypes.get(type)) {
            seenTypes.set(type);
            group.put(type, types.get(type));
            IntStream.range(options.firstOption[type], options.firstOption[type + 1])
                .flatMap(option -> IntStream.of(options.slots[option]))
                .filter(slot -> !seenSlots.get(slot))
                .forEach(
                    slot -> {
                      seenSlots.set(slot);
                      waiting.add(slot);
                    });
          }
        }
      }
      groups.add(List.copyOf(group.values()));
    }
    return groups;
  }
}
