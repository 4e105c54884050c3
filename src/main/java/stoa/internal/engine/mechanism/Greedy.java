package stoa.internal.engine.mechanism;

import java.util.stream.IntStream;
import stoa.internal.market.Scenario;

/** Sells everything at its least price: first come, first served. */
public final class Greedy implements Schedule {
  private final double[] least;

  public Greedy(Scenario scenario) {
    least =
        IntStream.range(0, scenario.items().size())
            .mapToDouble(item -> scenario.allowed(item).least())
            .toArray();
  }

  @Override
  public double price(int step, int item, int units) {
    return least[item];
  }
}
