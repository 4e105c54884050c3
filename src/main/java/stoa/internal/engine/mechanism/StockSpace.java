package stoa.internal.engine.mechanism;

import java.util.BitSet;
import java.util.stream.IntStream;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Scenario;
import stoa.internal.market.Selling;
import stoa.internal.market.Stock;

/** Numbers every stock that can occur: a digit for each item, which counts its units sold. */
public final class StockSpace {
  private final int[] supply;
  private final int[] items;
  private final int[] most;
  private final int[] stride;
  private final double size;

  /**
   * The stocks that can occur.
   *
   * @param everyItem whether to count an item that has a unit for every step that wants it, and so
   *     never runs out
   */
  public StockSpace(Scenario scenario, boolean everyItem) {
    supply = scenario.items().stream().mapToInt(Item::supply).toArray();
    int[] wanted = wantingSteps(scenario);
    most =
        IntStream.range(0, supply.length)
            .map(item -> supply[item] < wanted[item] ? supply[item] : everyItem ? wanted[item] : 0)
            .toArray();
    items = IntStream.range(0, supply.length).filter(item -> most[item] > 0).toArray();
    stride = new int[supply.length];
    double product = 1;
    for (int item : items) {
      stride[item] = (int) product;
      product *= most[item] + 1;
    }
    size = product;
  }

  private static int[] wantingSteps(Scenario scenario) {
    int[] steps = new int[scenario.items().size()];
    for (DemandPeriod period : scenario.buyers()) {
      var wanted = new BitSet();
      for (BuyerType type : period.types()) {
        type.options()
            .forEachOption(
                (bundle, value) -> {
                  if (type.probability() > 0 && scenario.canSell(bundle, value)) {
                    bundle.stream().forEach(wanted::set);
                  }
                });
      }
      wanted.stream().forEach(item -> steps[item] += period.repeat());
    }
    return steps;
  }

  /** The number of stocks. The other methods need it to fit an int. */
  public double size() {
    return size;
  }

  /** What selling a unit adds to a stock's number; 0 for an item that is not counted. */
  public int stride(int item) {
    return stride[item];
  }

  /** What selling a bundle adds to a stock's number. */
  public int stride(Bundle bundle) {
    int sum = 0;
    for (int at = 0; at < bundle.size(); at++) {
      sum += stride[bundle.item(at)];
    }
    return sum;
  }

  /** Whether the stock with this number has a unit of each item. */
  boolean has(int number, Bundle bundle) {
    for (int at = 0; at < bundle.size(); at++) {
      int item = bundle.item(at);
      if (stride[item] > 0 && number / stride[item] % (most[item] + 1) == most[item]) {
        return false;
      }
    }
    return true;
  }

  int mostSold(int item) {
    return most[item];
  }

  int number(Stock stock) {
    int number = 0;
    for (int item : items) {
      number += stride[item] * (supply[item] - stock.units(item));
    }
    return number;
  }

  /** Gives a market the stock with the next number, wrapping round to the full stock. */
  public void next(Selling selling) {
    for (int item : items) {
      int sold = supply[item] - selling.stock().units(item);
      if (sold < most[item]) {
        selling.restock(item, -1);
        return;
      }
      selling.restock(item, sold);
    }
  }
}
