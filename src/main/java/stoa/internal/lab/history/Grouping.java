package stoa.internal.lab.history;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.simulation.RunningMean;
import stoa.internal.market.AllowedPrices;
import stoa.internal.market.Amounts;
import stoa.internal.market.Item;
import stoa.internal.market.SellerRules;
import stoa.internal.market.TieRule;

/**
 * Sorts a window's buyers into a bounded number of groups: first by what they want, then by cutting
 * whichever group's values are the most spread out, as a regression tree does (Breiman et al.,
 * 1984). Each cut sorts the group that it parts.
 *
 * <p>For welfare a group has its buyers' mean values. For revenue it has its poorest buyer's, so
 * that the share of buyers who would pay a group's value is exact, and the cuts win back the most
 * of what that understates.
 */
final class Grouping {

  /** Buyers with the same wants, and the best place to part them into low and high. */
  private record Band(List<Amounts> buyers, int cut, double gain) {}

  /** A small weight on values, to choose between cuts that the allowed prices cannot tell apart. */
  private static final double SLIGHT = 1e-3;

  private final List<Item> items;

  /** The seller's rules in a fit for revenue, or null in one for welfare. */
  private final @Nullable SellerRules revenue;

  private Grouping(List<Item> items, @Nullable SellerRules revenue) {
    this.items = items;
    this.revenue = revenue;
  }

  static Grouping forWelfare(List<Item> items) {
    return new Grouping(items, null);
  }

  static Grouping forRevenue(List<Item> items, SellerRules rules) {
    return new Grouping(items, rules);
  }

  /** At most {@code most} groups, unless keeping each item's demand takes more. */
  List<BuyerGroup> of(List<Arrival> arrivals, int most) {
    List<List<Amounts>> common = byWants(arrivals);
    common.sort(Comparator.comparingInt(buyers -> -buyers.size()));
    var groups = new ArrayList<BuyerGroup>();
    int wanted = itemsWanted(common);
    if (common.size() > Math.max(most / 2, wanted)) {
      int kept = Math.max(0, Math.min(most / 4, most - wanted - 1));
      List<List<Amounts>> rare = common.subList(kept, common.size());
      groups.addAll(pool(rare, Math.max(1, (most - kept) / 2 / (itemsWanted(rare) + 1))));
      rare.clear();
    }
    var bands = new PriorityQueue<Band>(Comparator.comparingDouble(band -> -band.gain()));
    common.forEach(buyers -> bands.add(band(buyers)));
    while (!bands.isEmpty() && bands.size() + groups.size() < most && bands.element().gain() > 0) {
      Band widest = bands.remove();
      bands.add(band(widest.buyers().subList(0, widest.cut())));
      bands.add(band(widest.buyers().subList(widest.cut(), widest.buyers().size())));
    }
    bands.forEach(band -> groups.addAll(standIns(band.buyers())));
    return groups;
  }

  /** The buyers by what they want, in the order first met. */
  private static List<List<Amounts>> byWants(List<Arrival> arrivals) {
    return new ArrayList<>(
        arrivals.stream()
            .map(Arrival::values)
            .collect(
                Collectors.groupingBy(WantedItems::of, LinkedHashMap::new, Collectors.toList()))
            .values());
  }

  private List<BuyerGroup> standIns(List<Amounts> buyers) {
    List<BuyerGroup> means = BuyerGroup.averaging(buyers);
    if (revenue == null
        || means.stream().noneMatch(group -> WantedItems.inSupply(group.values(), items))) {
      return means;
    }
    double least = buyers.stream().mapToDouble(WantedItems::most).min().orElseThrow();
    return means.stream().map(group -> group.scaledTo(least)).toList();
  }

  private static int itemsWanted(List<List<Amounts>> kinds) {
    return (int)
        kinds.stream()
            .flatMap(buyers -> WantedItems.of(buyers.get(0)).items().stream())
            .distinct()
            .count();
  }

  /** Buyers whose wants are too varied for a group each, in layers of value. */
  private List<BuyerGroup> pool(List<List<Amounts>> kinds, int layers) {
    List<Amounts> buyers =
        kinds.stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparingDouble(WantedItems::most))
            .toList();
    long size = buyers.size();
    return IntStream.range(0, layers)
        .mapToObj(
            layer ->
                buyers.subList((int) (size * layer / layers), (int) (size * (layer + 1) / layers)))
        .flatMap(layer -> standIns(layer).stream())
        .toList();
  }

  /** Finds the best cut in the item whose values vary the most. */
  private Band band(List<Amounts> buyers) {
    int position =
        buyers.get(0).size() == 1 && WantedItems.inSupply(buyers.get(0), items)
            ? 0
            : mostVaried(buyers);
    if (position < 0) {
      return new Band(buyers, 0, 0);
    }
    var sorted = new ArrayList<>(buyers);
    sorted.sort((one, other) -> Double.compare(one.amount(position), other.amount(position)));
    double[] values = sorted.stream().mapToDouble(buyer -> buyer.amount(position)).toArray();
    DoubleUnaryOperator takings = takings(buyers.get(0).item(position));
    double total = Arrays.stream(values).sum();
    double leastTakings = takings.applyAsDouble(values[0]);
    double below = 0;
    double most = 0;
    int best = 0;
    for (int cut = 1; cut < values.length; cut++) {
      below += values[cut - 1];
      if (values[cut - 1] < values[cut]) {
        int above = values.length - cut;
        double gap = (total - below) / above - below / cut;
        double gain =
            revenue == null
                ? gap * gap * cut * above / values.length
                : (takings.applyAsDouble(values[cut]) - leastTakings) * above;
        if (gain > most) {
          most = gain;
          best = cut;
        }
      }
    }
    return new Band(sorted, best, most);
  }

  /** The most that a buyer of some value can be charged for an item. */
  private DoubleUnaryOperator takings(int item) {
    SellerRules rules = requireNonNullElse(revenue, SellerRules.DEFAULT);
    var allowed = new AllowedPrices(items.get(item), rules.tick());
    return value ->
        Math.max(0, rules.ties() == TieRule.BUY ? allowed.atMost(value) : allowed.below(value))
            + SLIGHT * value;
  }

  /** The position, among items with supply, of the values of greatest variance; -1 if none vary. */
  private int mostVaried(List<Amounts> buyers) {
    int best = -1;
    double most = 0;
    for (int position = 0; position < buyers.get(0).size(); position++) {
      var spread = new RunningMean();
      for (Amounts values : buyers) {
        spread.add(values.amount(position));
      }
      if (items.get(buyers.get(0).item(position)).supply() > 0
          && spread.estimate().error() > most) {
        most = spread.estimate().error();
        best = position;
      }
    }
    return best;
  }
}
