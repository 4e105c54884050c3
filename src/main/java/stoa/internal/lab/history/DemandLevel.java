package stoa.internal.lab.history;

import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import stoa.internal.engine.simulation.Estimate;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Scenario;

/** The buyers who want something in supply: how many come in an episode, and their mean value. */
public record DemandLevel(Estimate buyers, Estimate value) {
  /** What some episodes had, with the errors that come from having only these. */
  public static DemandLevel of(History history) {
    double[] counts = byEpisode(history, arrival -> 1);
    double[] ones = DoubleStream.generate(() -> 1).limit(counts.length).toArray();
    return new DemandLevel(
        Intervals.ratio(counts, ones), Intervals.ratio(byEpisode(history, Arrival::paid), counts));
  }

  /** What a scenario expects. */
  public static DemandLevel of(Scenario scenario) {
    double buyers = 0;
    double worth = 0;
    for (DemandPeriod period : scenario.buyers()) {
      for (BuyerType type : period.types()) {
        if (WantedItems.inSupply(type.options(), scenario.items())) {
          buyers += period.repeat() * type.probability();
          worth += period.repeat() * type.probability() * WantedItems.most(type.options());
        }
      }
    }
    return new DemandLevel(
        new Estimate(buyers, 0), new Estimate(buyers > 0 ? worth / buyers : 0, 0));
  }

  private static double[] byEpisode(History history, ToDoubleFunction<Arrival> figure) {
    return history.episodes().stream()
        .mapToDouble(
            episode ->
                episode.arrivals().stream()
                    .filter(arrival -> WantedItems.inSupply(arrival.options(), history.items()))
                    .mapToDouble(figure)
                    .sum())
        .toArray();
  }

  public DemandLevel times(DemandScale scale) {
    return new DemandLevel(times(buyers, scale.buyers()), times(value, scale.values()));
  }

  private static Estimate times(Estimate estimate, double factor) {
    return new Estimate(estimate.mean() * factor, estimate.error() * factor);
  }
}
