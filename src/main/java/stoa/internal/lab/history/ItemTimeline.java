package stoa.internal.lab.history;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.IntStream;
import stoa.internal.engine.draws.Secret;
import stoa.internal.market.Mechanism;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.market.Timetable;

/** Some items' prices and stock at even times through an episode, as means over episodes. */
public final class ItemTimeline {
  private static final int TIMES = 96;
  private final double[] times;
  private final double[][] prices;
  private final double[][] stock;

  private ItemTimeline(int items, double[] times) {
    this.times = times;
    prices = new double[items][TIMES];
    stock = new double[items][TIMES];
  }

  public double[] times() {
    return times.clone();
  }

  /** For the item at a place in the list given; not a number where it was never on sale. */
  public double[] prices(int row) {
    return prices[row].clone();
  }

  public double[] stock(int row) {
    return stock[row].clone();
  }

  /** What a buyer would have been shown at each time, under one mechanism. */
  public static ItemTimeline of(
      Scenario scenario,
      Mechanism mechanism,
      String seed,
      List<Episode> episodes,
      List<Integer> items) {
    var timetable = new Timetable(scenario);
    double from = requireNonNull(scenario.buyers().get(0).window()).from();
    double to = requireNonNull(scenario.buyers().get(scenario.buyers().size() - 1).window()).to();
    double[] times =
        IntStream.range(0, TIMES).mapToDouble(at -> from + (to - from) * at / TIMES).toArray();
    var timeline = new ItemTimeline(items.size(), times);
    int[][] offers = new int[items.size()][TIMES];
    for (Episode episode : episodes) {
      var run = new EpisodeRun(scenario, mechanism, Secret.create(seed));
      List<Arrival> arrivals = episode.arrivals();
      for (int at = 0, served = 0; at < TIMES; at++) {
        for (;
            served < arrivals.size() && (to - from) * (arrivals.get(served).time() - times[at]) < 0;
            served++) {
          run.serve(timetable.stepAt(arrivals.get(served).time()), arrivals.get(served).options());
        }
        PriceList prices = run.market().offerAt(timetable.stepAt(times[at]));
        for (int row = 0; row < items.size(); row++) {
          timeline.stock[row][at] +=
              (double) run.market().stock().units(items.get(row)) / episodes.size();
          double price = prices.price(items.get(row));
          if (price != PriceList.NOT_OFFERED) {
            timeline.prices[row][at] += price;
            offers[row][at]++;
          }
        }
      }
    }
    for (int row = 0; row < items.size(); row++) {
      for (int at = 0; at < TIMES; at++) {
        timeline.prices[row][at] /= offers[row][at];
      }
    }
    return timeline;
  }
}
