package stoa.internal.lab.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stoa.internal.market.Money;
import stoa.internal.market.Window;

/** Cuts the time of an episode into windows that hold about as much demand each. */
final class Windows {
  private static final int MOST_BY_DEFAULT = 48;
  private static final int MOST_TIMES = 100;
  private static final int BUYERS_A_TIME = 20;

  private Windows() {}

  /** Cuts a history into at most {@code wanted} windows; 0 lets the amount of data decide. */
  static List<DemandWindow> cut(History history, int wanted) {
    int direction = history.direction();
    double[] times = distinctTimes(history);
    int most = wanted > 0 ? wanted : defaultCount(history.buyers(), times.length);
    int[] starts = starts(weights(history, times), Math.min(times.length, most));
    var demands = new ArrayList<DemandWindow>();
    int[] counted = new int[history.episodes().size()];
    for (int at = 0; at < starts.length; at++) {
      double from = times[starts[at]];
      double to = at == starts.length - 1 ? closing(from, times) : times[starts[at + 1]];
      demands.add(
          measure(history, new Window(direction * from + 0.0, direction * to + 0.0), counted));
    }
    return demands;
  }

  /** A buyer's time, turned so that it rises even where the history counts down. */
  private static double rising(History history, Arrival arrival) {
    // Adding 0 turns -0.0, which a search takes for another time, into 0.
    return history.direction() * arrival.time() + 0.0;
  }

  private static double[] distinctTimes(History history) {
    double[] all =
        Episode.allArrivals(history.episodes())
            .mapToDouble(each -> rising(history, each))
            .sorted()
            .toArray();
    return IntStream.range(0, all.length)
        .filter(at -> at == 0 || all[at - 1] < all[at])
        .mapToDouble(at -> all[at])
        .toArray();
  }

  private static int defaultCount(int buyers, int times) {
    return times <= Math.min(MOST_TIMES, buyers / BUYERS_A_TIME)
        ? times
        : (int) Math.max(1, Math.min(MOST_BY_DEFAULT, Math.sqrt(buyers) / 3));
  }

  /**
   * Weighs each time's buyers by number and by value alike, so that a few rich ones get a window
   * too.
   */
  private static double[] weights(History history, double[] times) {
    double meanValue =
        Episode.allArrivals(history.episodes()).mapToDouble(Arrival::paid).average().orElse(0);
    double[] weights = new double[times.length];
    for (Episode episode : history.episodes()) {
      for (Arrival arrival : episode.arrivals()) {
        weights[Arrays.binarySearch(times, rising(history, arrival))] +=
            1 + (meanValue > 0 ? arrival.paid() / meanValue : 0);
      }
    }
    return weights;
  }

  /** Shares the weight out evenly, never parting buyers who came at one time. */
  private static int[] starts(double[] weights, int windows) {
    double left = Arrays.stream(weights).sum();
    int[] starts = new int[windows];
    for (int window = 0, at = 0; window < windows; window++) {
      starts[window] = at;
      double share = left / (windows - window);
      double taken = weights[at++];
      while (weights.length - at >= windows - window && taken + weights[at] / 2 < share) {
        taken += weights[at++];
      }
      left -= taken;
    }
    return starts;
  }

  /** A little after the last buyer seen: a tenth of the last window, and at least one tick. */
  private static double closing(double from, double[] times) {
    double last = times[times.length - 1];
    double tick =
        IntStream.range(1, times.length)
            .mapToDouble(at -> times[at] - times[at - 1])
            .min()
            .orElse(1);
    double grace = Math.max(Math.max(tick, 4 * Math.ulp(last)), (last - from) / 10);
    return Money.round(last + grace, Money.decimals(grace, 2));
  }

  /** Gathers each episode's buyers in a window, moving its cursor in {@code counted} past them. */
  private static DemandWindow measure(History history, Window window, int[] counted) {
    var inside = new ArrayList<Arrival>();
    int[] counts = new int[counted.length];
    for (int episode = 0; episode < counted.length; episode++) {
      List<Arrival> arrivals = history.episodes().get(episode).arrivals();
      while (counted[episode] < arrivals.size()
          && rising(history, arrivals.get(counted[episode])) < history.direction() * window.to()) {
        inside.add(arrivals.get(counted[episode]++));
        counts[episode]++;
      }
    }
    inside.sort((one, other) -> Double.compare(rising(history, one), rising(history, other)));
    double mean = (double) inside.size() / counted.length;
    double squares = 0;
    for (int count : counts) {
      squares += (count - mean) * (count - mean);
    }
    return new DemandWindow(
        window, inside, mean, Arrays.stream(counts).max().orElse(0), squares / counted.length);
  }
}
