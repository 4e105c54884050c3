package stoa.internal.lab.history;

import java.util.List;

/** One past run of the market, such as a day, with its buyers in the order they came. */
public record Episode(String name, List<Arrival> arrivals) {
  public Episode {
    arrivals = List.copyOf(arrivals);
  }
}
