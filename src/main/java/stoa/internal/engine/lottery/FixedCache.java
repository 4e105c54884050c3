package stoa.internal.engine.lottery;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Remembers values in a table of fixed size. Entries are immutable, so threads may race without a
 * lock, and at worst work a value out twice.
 */
public final class FixedCache<K, V> {
  private static final int WAYS = 8;

  private record Entry<K, V>(K key, V value) {}

  private final AtomicReferenceArray<@Nullable Entry<K, V>> table;

  /** The number of slots must be a power of two. */
  public FixedCache(int slots) {
    table = new AtomicReferenceArray<>(Math.max(WAYS, slots));
  }

  int filled() {
    return (int) IntStream.range(0, table.length()).filter(slot -> table.get(slot) != null).count();
  }

  public V get(K key, Function<K, V> compute) {
    int home = (int) ((key.hashCode() * 0x9E3779B97F4A7C15L) >>> 33) & (table.length() - 1);
    int slot = home;
    for (int way = 0; way < WAYS; way++) {
      Entry<K, V> entry = table.get(home ^ way);
      if (entry == null) {
        slot = home ^ way;
        break;
      }
      if (entry.key().equals(key)) {
        return entry.value();
      }
    }
    V value = compute.apply(key);
    table.set(slot, new Entry<>(key, value));
    return value;
  }
}
