package stoa.internal.lab.history;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import stoa.internal.market.Money;

/** One past run of the market, such as a day, with its buyers in the order they came. */
public record Episode(String name, List<Arrival> arrivals) {
  public Episode {
    arrivals = List.copyOf(arrivals);
  }

  public static Stream<Arrival> allArrivals(List<Episode> episodes) {
    return episodes.stream().flatMap(episode -> episode.arrivals().stream());
  }

  public BigDecimal paid() {
    return arrivals.stream()
        .map(arrival -> Money.decimal(arrival.paid()))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
