package stoa.internal.engine.mechanism;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Lottery;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;

/**
 * Remembers lotteries by step and the stock that matters there, in a bounded table.
 *
 * <p>A simulation looks one up for every buyer, so a hit must take no lock, allocate nothing and
 * follow few pointers, which rules out the general caches. Entries are immutable: threads may race,
 * and at worst price a step twice.
 */
public final class LotteryCache {
  private static final long BYTES = 48 << 20;
  private static final int WAYS = 8;

  private static final class Entry {
    final int step;

    /** The stock as one number; only if that can overflow are the units kept too. */
    final long code;

    final int @Nullable [] units;
    final Lottery lottery;

    Entry(int step, long code, int @Nullable [] units, Lottery lottery) {
      this.step = step;
      this.code = code;
      this.units = units;
      this.lottery = lottery;
    }
  }

  private final int[][] relevant;
  private final int[] radix;
  private final @Nullable Entry[] table;
  private final long entryBytes;
  private final double stocks;

  public LotteryCache(int[][] relevant, Scenario scenario) {
    this.relevant = relevant;
    // Odd, so that a code that overflows still depends on every item.
    radix = scenario.items().stream().mapToInt(item -> (item.supply() + 1) | 1).toArray();
    stocks = Arrays.stream(relevant).mapToDouble(this::codes).sum();
    long widest = Arrays.stream(relevant).mapToInt(items -> items.length).max().orElse(0);
    entryBytes = 128 + (widest + 1) * (80 + 12 * widest);
    int slots =
        Integer.highestOneBit((int) Math.max(1, Math.min(4 * stocks, (double) BYTES / entryBytes)));
    table = new Entry[Math.max(WAYS, slots)];
  }

  /** The most that the entries made so far take. */
  long filledBytes() {
    return entryBytes * Arrays.stream(table).filter(Objects::nonNull).count();
  }

  /** Whether every step and stock would fit. */
  boolean holdsAll() {
    return stocks <= table.length;
  }

  int slots() {
    return table.length;
  }

  public @Nullable Lottery get(int step, Stock stock) {
    long code = code(step, stock);
    int home = home(step, code);
    for (int way = 0; way < WAYS; way++) {
      Entry entry = table[home ^ way];
      if (entry != null
          && entry.code == code
          && entry.step == step
          && (entry.units == null || matches(entry.units, step, stock))) {
        return entry.lottery;
      }
    }
    return null;
  }

  public void put(int step, Stock stock, Lottery lottery) {
    long code = code(step, stock);
    int home = home(step, code);
    int way = 0;
    while (way < WAYS - 1 && table[home ^ way] != null) {
      way++;
    }
    int[] items = relevant[step - 1];
    int[] units = codes(items) < 0x1p62 ? null : Arrays.stream(items).map(stock::units).toArray();
    table[home ^ way] = new Entry(step, code, units, lottery);
  }

  private double codes(int[] items) {
    double codes = 1;
    for (int item : items) {
      codes *= radix[item];
    }
    return codes;
  }

  private long code(int step, Stock stock) {
    long code = 0;
    for (int item : relevant[step - 1]) {
      code = code * radix[item] + stock.units(item);
    }
    return code;
  }

  private int home(int step, long code) {
    long hash = (code + step * 0x9E3779B97F4A7C15L) * 0xBF58476D1CE4E5B9L;
    return (int) (((hash ^ (hash >>> 32)) * 0x94D049BB133111EBL) >>> 33) & (table.length - 1);
  }

  private boolean matches(int[] units, int step, Stock stock) {
    int[] items = relevant[step - 1];
    for (int at = 0; at < items.length; at++) {
      if (units[at] != stock.units(items[at])) {
        return false;
      }
    }
    return true;
  }
}
