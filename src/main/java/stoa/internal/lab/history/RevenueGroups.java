package stoa.internal.lab.history;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stoa.internal.market.SellerRules;

/**
 * Each window's groups in a fit for revenue. A window keeps its own number of buyers for each
 * favourite item, and takes their values from a pool of windows, as {@link ValuePooling} decides.
 */
final class RevenueGroups {
  private static final int LEAST_TYPES = 4;
  private static final int MOST_TYPES = 48;

  private RevenueGroups() {}

  /**
   * Groups the buyers, window by window.
   *
   * @param types the most groups in a window, but two for each item; or 0 to suit the data
   */
  static List<List<BuyerGroup>> of(
      History history, List<DemandWindow> demands, int[] steps, int types, SellerRules rules) {
    var byItem = byFavourite(history, demands);
    int most = types > 0 ? Math.max(2, types / byItem.size()) : suitedTypes(byItem.values(), steps);
    var grouping = Grouping.forRevenue(history.items(), rules);
    List<List<BuyerGroup>> groups =
        Stream.<List<BuyerGroup>>generate(ArrayList::new).limit(demands.size()).toList();
    for (List<ValuePooling.Buyer> buyers : byItem.values()) {
      for (List<ValuePooling.Buyer> pool : ValuePooling.pools(buyers, demands.size())) {
        List<BuyerGroup> pooled =
            grouping.of(pool.stream().map(ValuePooling.Buyer::arrival).toList(), most);
        pool.stream()
            .collect(Collectors.groupingBy(ValuePooling.Buyer::window, Collectors.counting()))
            .forEach(
                (window, count) ->
                    pooled.forEach(
                        group ->
                            groups
                                .get(window)
                                .add(
                                    new BuyerGroup(
                                        group.buyers() * count / pool.size(), group.values()))));
      }
    }
    return groups;
  }

  private static Map<Integer, List<ValuePooling.Buyer>> byFavourite(
      History history, List<DemandWindow> demands) {
    var byItem = new TreeMap<Integer, List<ValuePooling.Buyer>>();
    int episodes = history.episodes().size();
    for (int episode = 0; episode < episodes; episode++) {
      int fold = (int) ((long) episode * ValuePooling.FOLDS / episodes);
      int window = 0;
      for (Arrival arrival : history.episodes().get(episode).arrivals()) {
        while (window + 1 < demands.size()
            && history.direction() * (arrival.time() - demands.get(window + 1).window().from())
                >= 0) {
          window++;
        }
        byItem
            .computeIfAbsent(
                arrival.values().item(WantedItems.best(arrival.values())),
                unused -> new ArrayList<>())
            .add(new ValuePooling.Buyer(arrival, window, fold));
      }
    }
    return byItem;
  }

  /** The groups for each item that keep a plan near {@link Fitter#AMPLE_EDGES}. */
  private static int suitedTypes(Collection<List<ValuePooling.Buyer>> byItem, int[] steps) {
    double edges = 0;
    for (List<ValuePooling.Buyer> buyers : byItem) {
      edges +=
          buyers.stream().mapToInt(buyer -> buyer.arrival().values().size()).average().orElse(1)
              * buyers.stream()
                  .mapToInt(ValuePooling.Buyer::window)
                  .distinct()
                  .mapToDouble(window -> steps[window])
                  .sum();
    }
    return (int) Math.max(LEAST_TYPES, Math.min(MOST_TYPES, Fitter.AMPLE_EDGES / edges));
  }
}
