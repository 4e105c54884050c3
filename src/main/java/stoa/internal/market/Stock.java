package stoa.internal.market;

import java.util.Arrays;

/** The units left of each item. Mechanisms read it; only the market's owner takes from it. */
public final class Stock {
  private final int[] units;

  public Stock(int... units) {
    this.units = units.clone();
  }

  public static Stock full(Scenario scenario) {
    return new Stock(scenario.items().stream().mapToInt(Item::supply).toArray());
  }

  public int units(int item) {
    return units[item];
  }

  public void take(int item, int count) {
    if (count < 0 || count > units[item]) {
      throw new IllegalStateException(
          "cannot take " + count + " of item " + item + ": " + units[item] + " left");
    }
    units[item] -= count;
  }

  public void set(int item, int count) {
    units[item] = count;
  }

  public Stock copy() {
    return new Stock(units);
  }

  @Override
  public String toString() {
    return Arrays.toString(units);
  }
}
