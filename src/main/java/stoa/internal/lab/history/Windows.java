package stoa.internal.lab.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import stoa.internal.market.Money;
import stoa.internal.market.Window;

/** Cuts the time of an episode into windows that hold about as much demand each. */
final class Windows {
  private static final int MOST_BY_DEFAULT = 48;
  private static final int MOST_TIMES = 100;
  private static final int BUYERS_A_TIME = 20;

  /** The buyers who share one time, as a range of the sorted arrivals. */
  private record TimeGroup(int start, double weight) {}

  private Windows() {}

  /** Cuts a history into at most {@code wanted} windows; 0 lets the amount of data decide. */
  static List<DemandWindow> cut(History history, int wanted) {
    int direction = history.direction();
    List<Arrival> all =
        Episode.allArrivals(history.episodes())
            .sorted(Comparator.comparingDouble(arrival -> direction * arrival.time()))
            .toList();
    List<TimeGroup> groups = groups(all);
    int most = wanted > 0 ? wanted : defaultCount(all.size(), groups.size());
    int[] starts = starts(groups, Math.min(groups.size(), most));
    var demands = new ArrayList<DemandWindow>();
    int[] counted = new int[history.episodes().size()];
    for (int at = 0; at < starts.length; at++) {
      boolean last = at == starts.length - 1;
      double from = all.get(starts[at]).time();
      double to = last ? closing(from, all, groups, direction) : all.get(starts[at + 1]).time();
      List<Arrival> inside = all.subList(starts[at], last ? all.size() : starts[at + 1]);
      demands.add(measure(history, new Window(from, to), inside, counted));
    }
    return demands;
  }

  private static int defaultCount(int buyers, int groups) {
    return groups <= Math.min(MOST_TIMES, buyers / BUYERS_A_TIME)
        ? groups
        : (int) Math.max(1, Math.min(MOST_BY_DEFAULT, Math.sqrt(buyers) / 3));
  }

  /** Weighs buyers by number and by value alike, so that a few rich ones get a window too. */
  private static List<TimeGroup> groups(List<Arrival> all) {
    double[] values = all.stream().mapToDouble(Arrival::paid).toArray();
    double meanValue = Arrays.stream(values).average().orElse(0);
    var groups = new ArrayList<TimeGroup>();
    for (int at = 0; at < all.size(); ) {
      int start = at;
      double weight = 0;
      for (; at < all.size() && all.get(at).time() == all.get(start).time(); at++) {
        weight += 1 + (meanValue > 0 ? values[at] / meanValue : 0);
      }
      groups.add(new TimeGroup(start, weight));
    }
    return groups;
  }

  /** Shares the weight out evenly, never parting buyers who came at one time. */
  private static int[] starts(List<TimeGroup> groups, int windows) {
    double left = groups.stream().mapToDouble(TimeGroup::weight).sum();
    int[] starts = new int[windows];
    for (int window = 0, at = 0; window < windows; window++) {
      starts[window] = groups.get(at).start();
      double share = left / (windows - window);
      double taken = groups.get(at++).weight();
      while (groups.size() - at >= windows - window
          && taken + groups.get(at).weight() / 2 < share) {
        taken += groups.get(at++).weight();
      }
      left -= taken;
    }
    return starts;
  }

  /** A little after the last buyer seen: a tenth of the last window, and at least one tick. */
  private static double closing(
      double from, List<Arrival> all, List<TimeGroup> groups, int direction) {
    double last = all.get(all.size() - 1).time();
    double tick =
        IntStream.range(1, groups.size())
            .map(at -> groups.get(at).start())
            .mapToDouble(start -> Math.abs(all.get(start).time() - all.get(start - 1).time()))
            .min()
            .orElse(1);
    double grace = Math.max(Math.max(tick, 4 * Math.ulp(last)), Math.abs(last - from) / 10);
    return Money.round(last + direction * grace, Money.decimals(grace, 2));
  }

  /** Counts each episode's buyers in a window, moving its cursor in {@code counted} past them. */
  private static DemandWindow measure(
      History history, Window window, List<Arrival> inside, int[] counted) {
    double mean = (double) inside.size() / counted.length;
    double squares = 0;
    int busiest = 0;
    for (int episode = 0; episode < counted.length; episode++) {
      List<Arrival> arrivals = history.episodes().get(episode).arrivals();
      int count = 0;
      while (counted[episode] < arrivals.size()
          && history.direction() * (window.to() - arrivals.get(counted[episode]).time()) > 0) {
        counted[episode]++;
        count++;
      }
      busiest = Math.max(busiest, count);
      squares += (count - mean) * (count - mean);
    }
    return new DemandWindow(window, inside, mean, busiest, squares / counted.length);
  }
}
