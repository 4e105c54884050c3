package stoa.internal.lab.job;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.Problem;

/** What each item of a history sold for, and the most of it that went in one episode or night. */
final class ItemSurvey {
  private static final int MOST_ITEMS = 500;

  private final Map<String, DoubleSummaryStatistics> prices = new TreeMap<>();
  private final Map<String, Map<String, Integer>> units = new HashMap<>();

  /** Counts one unit. */
  void add(String item, String episode, double price) {
    prices.computeIfAbsent(item, unused -> new DoubleSummaryStatistics()).accept(price);
    units.computeIfAbsent(item, unused -> new HashMap<>()).merge(episode, 1, Integer::sum);
    if (prices.size() > MOST_ITEMS) {
      throw Problem.of(
              "too_many_items",
              "there are more items than the limit of %s; is {item} the right column?",
              MOST_ITEMS)
          .failure();
    }
  }

  void write(JsonWriter out) throws IOException {
    out.objects(
        "items",
        prices.entrySet(),
        item ->
            out.put("id", item.getKey())
                .put("units", item.getValue().getCount())
                .put(
                    "mostUnits",
                    (long) Collections.max(requireNonNull(units.get(item.getKey())).values()))
                .put("lowest", item.getValue().getMin())
                .put("mean", item.getValue().getAverage())
                .put("highest", item.getValue().getMax()));
  }
}
