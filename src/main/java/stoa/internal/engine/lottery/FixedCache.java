package stoa.internal.engine.lottery;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Remembers values in a table of fixed size. Entries are immutable, so threads may race without a
 * lock, and at worst work a value out twice. Caffeine would do, but the library's users do not get
 * it.
 */
public final class FixedCache<K, V> {
  private static final int WAYS = 8;

  private record Entry<K, V>(long code, K key, V value) {}

  private final AtomicReferenceArray<@Nullable Entry<K, V>> table;
  private final long entryBytes;

  /** Room for this many keys, as far as their entries fit in {@code mostBytes}. */
  FixedCache(double keys, long entryBytes, long mostBytes) {
    this.entryBytes = entryBytes;
    int slots = (int) Math.min(4 * keys, (double) mostBytes / entryBytes);
    table = new AtomicReferenceArray<>(Math.max(WAYS, Integer.highestOneBit(slots)));
  }

  /** The most that the table and the entries made so far take. */
  public long bytes() {
    long filled = IntStream.range(0, table.length()).filter(at -> table.get(at) != null).count();
    return 4L * table.length() + entryBytes * filled;
  }

  public V get(K key, Function<K, V> compute) {
    return get(key.hashCode(), key, compute);
  }

  /** The value kept under both this code and this key. The code alone decides its place. */
  public V get(long code, K key, Function<K, V> compute) {
    int home = (int) ((code * 0x9E3779B97F4A7C15L) >>> 33) & (table.length() - 1);
    int slot = home;
    for (int way = 0; way < WAYS; way++) {
      Entry<K, V> entry = table.get(home ^ way);
      if (entry == null) {
        slot = home ^ way;
        break;
      }
      if (entry.code() == code && Objects.equals(entry.key(), key)) {
        return entry.value();
      }
    }
    V value = compute.apply(key);
    table.set(slot, new Entry<>(code, key, value));
    return value;
  }
}
