package stoa.internal.engine.lottery;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import stoa.internal.market.Lottery;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;

/** Keys lotteries by the step, and by the stock of the items that matter at that step. */
public final class StockKeys {
  private static final long CACHE_BYTES = 48 << 20;

  private final int[][] itemsByStep;
  private final int[] levels;
  private final double count;
  private final int widest;

  public StockKeys(int[][] itemsByStep, Scenario scenario) {
    this.itemsByStep = itemsByStep;
    levels = scenario.items().stream().mapToInt(item -> item.supply() + 1).toArray();
    count = Arrays.stream(itemsByStep).mapToDouble(this::stocks).sum();
    widest = Arrays.stream(itemsByStep).mapToInt(items -> items.length).max().orElse(0);
  }

  private double stocks(int[] items) {
    return Arrays.stream(items).mapToDouble(item -> levels[item]).reduce(1, (a, b) -> a * b);
  }

  /**
   * One number where that can tell every step and stock apart, as a simulation looks up millions.
   */
  public Object key(int step, Stock stock) {
    int[] items = itemsByStep[step - 1];
    if (count * itemsByStep.length >= 0x1p62) {
      return List.of(step, IntBuffer.wrap(Arrays.stream(items).map(stock::units).toArray()));
    }
    long code = 0;
    for (int item : items) {
      code = code * levels[item] + stock.units(item);
    }
    return code * itemsByStep.length + step - 1;
  }

  /** A pricer with room for the work that these steps and stocks have in common. */
  public StepPricer newPricer(Scenario scenario, Margins margins) {
    return new StepPricer(scenario.items(), scenario.buyers(), margins, widest, count);
  }

  /** Whether a cache has room for every key. */
  public boolean allFit() {
    return count * lotteryBytes() <= CACHE_BYTES;
  }

  public FixedCache<Object, Lottery> newCache() {
    return new FixedCache<>(count, lotteryBytes(), CACHE_BYTES);
  }

  private long lotteryBytes() {
    return 128 + (widest + 1) * (80 + 12L * widest);
  }
}
