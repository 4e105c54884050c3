package stoa.internal.lab.history;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import stoa.internal.engine.simulation.RunningMean;
import stoa.internal.market.Amounts;
import stoa.internal.market.Item;

/**
 * Sorts a window's buyers into a bounded number of groups: first by what they want, then by cutting
 * whichever group's values are the most spread out, as a regression tree does (Breiman et al.,
 * 1984). Each cut sorts the group that it parts.
 */
final class Grouping {

  /** Buyers with the same wants, and the best place to part them into low and high. */
  private record Band(List<Amounts> buyers, int cut, double gain) {}

  private Grouping() {}

  /** At most {@code most} groups, unless keeping each item's demand takes more. */
  static List<BuyerGroup> of(List<Arrival> arrivals, int most, List<Item> items) {
    var byWants = new LinkedHashMap<WantedItems, List<Amounts>>();
    for (Arrival arrival : arrivals) {
      byWants
          .computeIfAbsent(WantedItems.of(arrival.values()), unused -> new ArrayList<>())
          .add(arrival.values());
    }
    var common = new ArrayList<>(byWants.values());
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
    common.forEach(buyers -> bands.add(band(buyers, items)));
    while (!bands.isEmpty() && bands.size() + groups.size() < most && bands.element().gain() > 0) {
      Band widest = bands.remove();
      bands.add(band(widest.buyers().subList(0, widest.cut()), items));
      bands.add(band(widest.buyers().subList(widest.cut(), widest.buyers().size()), items));
    }
    bands.forEach(band -> groups.addAll(BuyerGroup.averaging(band.buyers())));
    return groups;
  }

  private static int itemsWanted(List<List<Amounts>> kinds) {
    return (int)
        kinds.stream()
            .flatMap(buyers -> WantedItems.of(buyers.get(0)).items().stream())
            .distinct()
            .count();
  }

  /** Buyers whose wants are too varied for a group each, in layers of value. */
  private static List<BuyerGroup> pool(List<List<Amounts>> kinds, int layers) {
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
        .flatMap(layer -> BuyerGroup.averaging(layer).stream())
        .toList();
  }

  /** Finds the cut that most lowers the squared error in the item whose values vary the most. */
  private static Band band(List<Amounts> buyers, List<Item> items) {
    int position = mostVaried(buyers, items);
    if (position < 0) {
      return new Band(buyers, 0, 0);
    }
    var sorted = new ArrayList<>(buyers);
    sorted.sort(Comparator.comparingDouble(values -> values.amount(position)));
    double total = sorted.stream().mapToDouble(values -> values.amount(position)).sum();
    var best = new Band(sorted, 0, 0);
    double below = 0;
    for (int cut = 1; cut < sorted.size(); cut++) {
      double lower = sorted.get(cut - 1).amount(position);
      below += lower;
      int above = sorted.size() - cut;
      double gap = (total - below) / above - below / cut;
      double gain = gap * gap * cut * above / sorted.size();
      if (gain > best.gain() && lower < sorted.get(cut).amount(position)) {
        best = new Band(sorted, cut, gain);
      }
    }
    return best;
  }

  /** The position, among items with supply, of the values of greatest variance; -1 if none vary. */
  private static int mostVaried(List<Amounts> buyers, List<Item> items) {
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
