package stoa.internal.engine.mechanism;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import stoa.internal.engine.plan.Edges;
import stoa.internal.market.Selling;
import stoa.internal.market.Stock;

/** Numbers every stock that can occur: a digit for each item, which counts its units sold. */
public final class StockSpace {
  private final int[] supply;
  private final int[] items;
  private final int[] most;
  private final int[] stride;
  private final double size;

  /** The stocks in which at most {@code mostSold} units of each item have gone. */
  public StockSpace(Edges edges, IntUnaryOperator mostSold) {
    supply = IntStream.range(0, edges.items()).map(edges::supply).toArray();
    most = IntStream.range(0, edges.items()).map(mostSold).toArray();
    items = IntStream.range(0, edges.items()).filter(item -> most[item] > 0).toArray();
    stride = new int[edges.items()];
    double product = 1;
    for (int item : items) {
      stride[item] = (int) product;
      product *= most[item] + 1;
    }
    size = product;
  }

  /** The number of stocks. The other methods need it to fit an int. */
  public double size() {
    return size;
  }

  /** What selling a unit adds to a stock's number; 0 for an item that is not counted. */
  public int stride(int item) {
    return stride[item];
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
