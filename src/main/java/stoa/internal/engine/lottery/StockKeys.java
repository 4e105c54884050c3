package stoa.internal.engine.lottery;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import stoa.internal.market.Lottery;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;

/** Keys lotteries by the step, and by the stock of the items that matter at that step. */
public final class StockKeys {
  private static final long CACHE_BYTES = 48 << 20;

  private final int[][] itemsByStep;
  private final int[] levels;
  private final double count;
  private final boolean codesSuffice;
  private final int widest;

  public StockKeys(int[][] itemsByStep, Scenario scenario) {
    this.itemsByStep = itemsByStep;
    levels = scenario.items().stream().mapToInt(item -> item.supply() + 1).toArray();
    count =
        Arrays.stream(itemsByStep).mapToDouble(items -> product(items, item -> levels[item])).sum();
    codesSuffice =
        Arrays.stream(itemsByStep)
            .allMatch(
                items ->
                    product(items, item -> levels[item] | 1) * (itemsByStep.length | 1) < 0x1p62);
    widest = Arrays.stream(itemsByStep).mapToInt(items -> items.length).max().orElse(0);
  }

  private static double product(int[] items, IntToDoubleFunction factor) {
    return Arrays.stream(items).mapToDouble(factor).reduce(1, (a, b) -> a * b);
  }

  /** The step and stock as one number, since a simulation looks up millions. It may overflow. */
  public long code(int step, Stock stock) {
    long code = 0;
    for (int item : itemsByStep[step - 1]) {
      // An odd base keeps every item in a code that overflows.
      code = code * (levels[item] | 1) + stock.units(item);
    }
    return code * (itemsByStep.length | 1) + step - 1;
  }

  /** What tells apart the steps and stocks of one code: nothing, unless codes can overflow. */
  public List<Object> key(int step, Stock stock) {
    return codesSuffice
        ? List.of()
        : List.of(
            step, IntBuffer.wrap(Arrays.stream(itemsByStep[step - 1]).map(stock::units).toArray()));
  }

  /** A pricer with room for the work that these steps and stocks have in common. */
  public StepPricer newPricer(Scenario scenario, Margins margins) {
    return new StepPricer(scenario.items(), scenario.buyers(), margins, widest, count);
  }

  /** Whether a cache has room for every key. */
  public boolean allFit() {
    return count * lotteryBytes() <= CACHE_BYTES;
  }

  public <K> FixedCache<K, Lottery> newCache() {
    return new FixedCache<>(count, lotteryBytes(), CACHE_BYTES);
  }

  private long lotteryBytes() {
    return 128 + (widest + 1) * (80 + 12L * widest);
  }
}
