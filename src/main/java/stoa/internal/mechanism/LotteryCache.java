package stoa.internal.mechanism;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Lottery;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;

/**
 * Remembers lotteries by step and the stock that matters there, in a bounded table.
 *
 * <p>A simulation looks one up for every buyer, so a hit must take neither a lock nor an
 * allocation, which rules out the general caches. Entries are immutable: threads may race, and at
 * worst price a step twice.
 */
final class LotteryCache {
  private static final long BYTES = 48 << 20;
  private static final int WAYS = 4;

  private static final class Entry {
    final int step;
    final int[] units;
    final Lottery lottery;

    Entry(int step, int[] units, Lottery lottery) {
      this.step = step;
      this.units = units;
      this.lottery = lottery;
    }
  }

  private final int[][] relevant;
  private final @Nullable Entry[] table;

  LotteryCache(int[][] relevant, Scenario scenario) {
    this.relevant = relevant;
    double stocks = 0;
    long widest = 0;
    for (int[] items : relevant) {
      stocks +=
          Arrays.stream(items)
              .mapToDouble(item -> scenario.item(item).supply() + 1)
              .reduce(1, (a, b) -> a * b);
      widest = Math.max(widest, items.length);
    }
    long entryBytes = 128 + (widest + 1) * (80 + 12 * widest);
    int slots =
        Integer.highestOneBit((int) Math.max(1, Math.min(4 * stocks, (double) BYTES / entryBytes)));
    table = new Entry[Math.max(WAYS, slots)];
  }

  @Nullable Lottery get(int step, Stock stock) {
    int home = home(step, stock);
    for (int way = 0; way < WAYS; way++) {
      Entry entry = table[home ^ way];
      if (entry != null && matches(entry, step, stock)) {
        return entry.lottery;
      }
    }
    return null;
  }

  void put(int step, Stock stock, Lottery lottery) {
    int home = home(step, stock);
    int way = WAYS - 1;
    while (way > 0 && table[home ^ way] != null) {
      way--;
    }
    // The home slot is tried first on a lookup, so it takes the entry if it is free.
    table[table[home] == null ? home : home ^ way] =
        new Entry(step, Arrays.stream(relevant[step - 1]).map(stock::units).toArray(), lottery);
  }

  private int home(int step, Stock stock) {
    long hash = step;
    for (int item : relevant[step - 1]) {
      hash = (hash * 0x9E3779B97F4A7C15L + stock.units(item)) ^ (hash >>> 29);
    }
    return (int) ((hash * 0xBF58476D1CE4E5B9L) >>> 33) & (table.length - 1);
  }

  private boolean matches(Entry entry, int step, Stock stock) {
    if (entry.step != step) {
      return false;
    }
    int[] items = relevant[step - 1];
    for (int at = 0; at < items.length; at++) {
      if (entry.units[at] != stock.units(items[at])) {
        return false;
      }
    }
    return true;
  }
}
