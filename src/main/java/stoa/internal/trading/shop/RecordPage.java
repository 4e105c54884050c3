package stoa.internal.trading.shop;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Some of a shop's {@code total} records; {@code next} is where the following page starts. */
public record RecordPage<T>(List<T> records, int total, @Nullable Long next) {
  /**
   * Which page to give.
   *
   * @param from the number of the record to start at; 0 for the first in that direction
   */
  public record Range(long from, int limit, boolean newest) {}

  /** The wanted records of a list whose numbers rise. */
  static <T> RecordPage<T> of(
      List<T> all, ToLongFunction<T> number, Range range, Predicate<T> wanted) {
    int direction = range.newest() ? -1 : 1;
    var records = new ArrayList<T>();
    for (int at = range.newest() ? all.size() - 1 : 0;
        at >= 0 && at < all.size();
        at += direction) {
      T each = all.get(at);
      if (range.from() > 0 && direction * (number.applyAsLong(each) - range.from()) < 0) {
        continue;
      }
      if (records.size() == range.limit()) {
        return new RecordPage<>(records, all.size(), number.applyAsLong(each));
      }
      if (wanted.test(each)) {
        records.add(each);
      }
    }
    return new RecordPage<>(records, all.size(), null);
  }
}
