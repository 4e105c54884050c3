package stoa.internal.engine.mechanism;

import stoa.internal.market.Item;
import stoa.internal.market.Scenario;

/** Sells everything at its floor: first come, first served. */
public final class Greedy implements Schedule {
  private final double[] floors;

  public Greedy(Scenario scenario) {
    floors = scenario.items().stream().mapToDouble(Item::floor).toArray();
  }

  @Override
  public double price(int step, int item, int units) {
    return floors[item];
  }
}
