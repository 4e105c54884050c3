package stoa.internal.market;

import java.util.Arrays;

/** The units left of each item. Only its {@link Selling} can change it. */
public final class Stock {
  private final int[] units;

  public Stock(int... units) {
    this.units = units.clone();
  }

  public static Stock full(Scenario scenario) {
    return new Stock(scenario.supply);
  }

  public int units(int item) {
    return units[item];
  }

  void add(int item, int change) {
    units[item] += change;
  }

  @Override
  public String toString() {
    return Arrays.toString(units);
  }
}
