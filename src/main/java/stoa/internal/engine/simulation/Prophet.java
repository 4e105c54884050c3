package stoa.internal.engine.simulation;

import java.util.Arrays;
import java.util.List;
import stoa.internal.market.Amounts;
import stoa.internal.market.Item;
import stoa.internal.market.PriceList;

/**
 * The best allocation in hindsight: a maximum-weight matching of buyers to items with supply.
 *
 * <p>It is Kuhn's Hungarian method with one price for all units of an item. Buyers join one at a
 * time; Dijkstra's algorithm finds the cheapest chain of buyers who move aside, and prices rise
 * along it. At the end every buyer holds a favourite at those prices and unsold items cost nothing,
 * which certifies the optimum. A buyer costs at most the edges plus the items squared.
 */
public final class Prophet {
  private static final int NONE = -1;

  private final List<Item> items;
  private final List<Amounts> buyers;

  // By buyer.
  private final int[] held;
  private final double[] gain;
  private final int[] nextHolder;

  // By item.
  private final int[] spare;
  private final int[] firstHolder;
  private final double[] price;
  private final double[] loss;
  private final int[] mover;

  /** The items that the search has reached; the first {@code settled} have their least loss. */
  private final int[] reached;

  private int reachedCount;
  private long work;

  public Prophet(List<Item> items, List<Amounts> buyers) {
    this.items = items;
    this.buyers = buyers;
    held = new int[buyers.size()];
    gain = new double[buyers.size()];
    nextHolder = new int[buyers.size()];
    spare = new int[items.size()];
    firstHolder = new int[items.size()];
    price = new double[items.size()];
    loss = new double[items.size()];
    mover = new int[items.size()];
    reached = new int[items.size()];
    Arrays.fill(held, NONE);
    Arrays.fill(firstHolder, NONE);
    Arrays.fill(mover, NONE);
    for (int item = 0; item < items.size(); item++) {
      spare[item] = items.get(item).supply();
      price[item] = spare[item] > 0 ? items.get(item).floor() : PriceList.NOT_OFFERED;
    }
    for (int buyer = 0; buyer < held.length; buyer++) {
      admit(buyer);
    }
  }

  public double welfare() {
    double welfare = 0;
    for (double each : gain) {
      welfare += each;
    }
    return welfare;
  }

  /** About how many operations it took. */
  long work() {
    return work;
  }

  /** Adds the welfare that comes from each item to {@code byItem}. */
  public void addWelfare(double[] byItem) {
    for (int buyer = 0; buyer < held.length; buyer++) {
      if (held[buyer] != NONE) {
        byItem[held[buyer]] += gain[buyer];
      }
    }
  }

  private void admit(int newcomer) {
    // Losses are measured from the newcomer staying out, so only a negative one is worth having.
    double best = 0;
    int dropped = newcomer;
    int vacancy = NONE;
    reachedCount = 0;
    reach(newcomer, 0, best, 0);
    int settled = 0;
    while (settled < reachedCount) {
      int item = nearest(settled);
      if (loss[item] >= best) {
        break;
      }
      if (spare[item] > 0) {
        best = loss[item];
        vacancy = item;
        break;
      }
      settled++;
      for (int holder = firstHolder[item]; holder != NONE; holder = nextHolder[holder]) {
        double leaving =
            loss[item] + Math.max(0, gain[holder] + items.get(item).floor() - price[item]);
        if (leaving < best) {
          best = leaving;
          dropped = holder;
        }
        reach(holder, leaving, best, settled);
      }
    }
    for (int at = 0; at < settled; at++) {
      price[reached[at]] += best - loss[reached[at]];
    }
    for (int item = vacancy == NONE ? move(dropped, NONE) : vacancy; item != NONE; ) {
      item = move(mover[item], item);
    }
    for (int at = 0; at < reachedCount; at++) {
      mover[reached[at]] = NONE;
    }
  }

  /** Considers moving a buyer, who gives up what it holds at a total loss of {@code leaving}. */
  private void reach(int buyer, double leaving, double best, int settled) {
    // Rounding must not reopen a settled item, or the chain could loop.
    double least = settled == 0 ? Double.NEGATIVE_INFINITY : loss[reached[settled - 1]];
    Amounts values = buyers.get(buyer);
    work += 1 + values.size();
    for (int at = 0; at < values.size(); at++) {
      int item = values.item(at);
      double total = Math.max(least, leaving - (values.amount(at) - price[item]));
      if (total < (mover[item] == NONE ? best : loss[item])) {
        if (mover[item] == NONE) {
          reached[reachedCount++] = item;
        }
        loss[item] = total;
        mover[item] = buyer;
      }
    }
  }

  /** Brings the unsettled item of least loss to position {@code settled}. */
  private int nearest(int settled) {
    work += reachedCount - settled;
    for (int at = settled + 1; at < reachedCount; at++) {
      if (loss[reached[at]] < loss[reached[settled]]) {
        int nearer = reached[at];
        reached[at] = reached[settled];
        reached[settled] = nearer;
      }
    }
    return reached[settled];
  }

  /** Gives a buyer an item, or none, and returns what it held before. */
  private int move(int buyer, int item) {
    int before = held[buyer];
    if (before != NONE) {
      spare[before]++;
      if (firstHolder[before] == buyer) {
        firstHolder[before] = nextHolder[buyer];
      } else {
        int previous = firstHolder[before];
        while (nextHolder[previous] != buyer) {
          previous = nextHolder[previous];
        }
        nextHolder[previous] = nextHolder[buyer];
      }
    }
    held[buyer] = item;
    gain[buyer] = 0;
    if (item != NONE) {
      spare[item]--;
      gain[buyer] = buyers.get(buyer).get(item, 0) - items.get(item).floor();
      nextHolder[buyer] = firstHolder[item];
      firstHolder[item] = buyer;
    }
    return before;
  }
}
