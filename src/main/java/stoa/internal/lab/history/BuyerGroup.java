package stoa.internal.lab.history;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import stoa.internal.market.Amounts;

/** Some buyers, and the values that stand for them all. */
record BuyerGroup(double buyers, Amounts values) {
  /**
   * Groups that keep the number of buyers, and for each item how many want it and their mean value.
   * The buyers stand in a circle, and each item in turn takes as many as wanted it, from where the
   * last item stopped. That makes one group if all want the same, and at most one more than there
   * are items.
   */
  static List<BuyerGroup> averaging(List<Amounts> buyers) {
    Map<Integer, DoubleSummaryStatistics> byItem = demandByItem(buyers);
    long circle = buyers.size();
    var arcs = new TreeMap<Long, Map<Integer, Double>>();
    long start = 0;
    for (DoubleSummaryStatistics demand : byItem.values()) {
      arcs.put(start % circle, new HashMap<>());
      start += demand.getCount();
    }
    arcs.putIfAbsent(start % circle, new HashMap<>());
    start = 0;
    for (Map.Entry<Integer, DoubleSummaryStatistics> item : byItem.entrySet()) {
      for (long end = start + item.getValue().getCount();
          start < end;
          start += length(arcs, start % circle, circle)) {
        requireNonNull(arcs.get(start % circle)).put(item.getKey(), item.getValue().getAverage());
      }
    }
    return arcs.entrySet().stream()
        .map(
            arc ->
                new BuyerGroup(
                    (double) length(arcs, arc.getKey(), circle), Amounts.of(arc.getValue())))
        .toList();
  }

  private static Map<Integer, DoubleSummaryStatistics> demandByItem(List<Amounts> buyers) {
    var byItem = new TreeMap<Integer, DoubleSummaryStatistics>();

    for (Amounts values : buyers) {
      for (int at = 0; at < values.size(); at++) {
        byItem
            .computeIfAbsent(values.item(at), unused -> new DoubleSummaryStatistics())
            .accept(values.amount(at));
      }
    }
    return byItem;
  }

  /** The same group, with its values scaled so that the highest is {@code highest}. */
  BuyerGroup scaledTo(double highest) {
    double most = WantedItems.most(values);
    return most > 0 ? new BuyerGroup(buyers, values.times(highest / most)) : this;
  }

  private static long length(NavigableMap<Long, ?> arcs, long start, long circle) {
    return requireNonNullElse(arcs.higherKey(start), circle) - start;
  }
}
