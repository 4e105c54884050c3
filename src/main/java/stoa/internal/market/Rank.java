package stoa.internal.market;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Holds prices to a seller's rank of rooms: on one night, a later room never costs less than an
 * earlier one that is on sale. The later room's price is raised, as a guest who finds the cheaper
 * room dear would take it. The earlier one's is lowered only to stay under the later one's ceiling.
 */
public final class Rank {
  private final Scenario scenario;

  /** By item, the ranked items of its night from the cheapest up; none if it is not ranked. */
  private final int[][] chains;

  public Rank(Scenario scenario) {
    this.scenario = scenario;
    List<String> rooms = scenario.rules().rank();
    chains = new int[scenario.items().size()][0];
    var byDate = new HashMap<LocalDate, int[]>();
    for (int item = 0; item < scenario.nights().size(); item++) {
      Night night = scenario.nights().get(item);
      if (rooms.contains(night.room())) {
        chains[item] =
            byDate.computeIfAbsent(
                night.date(),
                date ->
                    rooms.stream()
                        .mapToInt(room -> scenario.find(new Night(room, date).id()))
                        .filter(each -> each >= 0)
                        .toArray());
      }
    }
  }

  /** Whether this holds for any item that is ranked with this one on its night. */
  public boolean anyRankedWith(int item, IntPredicate test) {
    for (int other : chains[item]) {
      if (test.test(other)) {
        return true;
      }
    }
    return false;
  }

  public PriceList applyTo(PriceList prices) {
    return item -> chains[item].length < 2 ? prices.price(item) : price(prices, item);
  }

  private double price(PriceList prices, int item) {
    int[] chain = chains[item];
    double least = 0;
    for (int at = 0; ; at++) {
      double price = prices.price(chain[at]);
      if (price != PriceList.NOT_OFFERED) {
        AllowedPrices allowed = scenario.allowed(chain[at]);
        price = price >= least ? price : allowed.atLeast(least);
        double most = most(chain, at);
        price = price <= most ? price : allowed.near(most);
        least = price;
      }
      if (chain[at] == item) {
        return price;
      }
    }
  }

  /** The highest price at a place in a chain that leaves each later room one as high. */
  private double most(int[] chain, int from) {
    double most = Double.MAX_VALUE;
    for (int at = chain.length - 1; at >= from; at--) {
      most = scenario.allowed(chain[at]).near(most);
    }
    return most;
  }
}
