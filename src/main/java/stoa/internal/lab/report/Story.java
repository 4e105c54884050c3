package stoa.internal.lab.report;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import stoa.internal.market.Night;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;

/** One mechanism's prices, stock and takings at some steps of one run. */
public final class Story {
  /** What has been sold so far. The welfare is NaN if some buyer's value is unknown. */
  public record SoFar(double sold, double revenue, double welfare) {}

  /** The prices and units are by kind, and last for all items together. NaN is off sale. */
  @SuppressWarnings("ArrayRecordComponent") // Points are never compared.
  record Point(double[] prices, double[] units, SoFar soFar) {}

  /** About as many steps as a chart can tell apart. */
  private static final int MOST_POINTS = 240;

  private final String name;
  private final List<String> kinds;
  private final NavigableMap<Integer, Point> points = new TreeMap<>();

  /** Starts a story that follows these kinds: items, or rooms with all their nights. */
  public Story(String name, List<String> kinds) {
    this.name = name;
    this.kinds = kinds;
  }

  /** Whether a step of so many is the last one noted, or far enough from it. */
  public boolean wants(int step, int steps) {
    return points.isEmpty()
        || step == points.lastKey()
        || step - points.lastKey() > (steps - 1) / MOST_POINTS;
  }

  public void note(
      int step, Scenario catalog, PriceList prices, IntUnaryOperator stock, SoFar soFar) {
    int all = kinds.size();
    List<DoubleSummaryStatistics> posted =
        Stream.generate(DoubleSummaryStatistics::new).limit(all + 1L).toList();
    double[] units = new double[all + 1];
    for (int item = 0; item < catalog.items().size(); item++) {
      int kind = kinds.indexOf(Night.roomOf(catalog.item(item).id()));
      double price = prices.price(item);
      for (int at : kind < 0 ? new int[] {all} : new int[] {kind, all}) {
        units[at] += stock.applyAsInt(item);
        if (price != PriceList.NOT_OFFERED) {
          posted.get(at).accept(price);
        }
      }
    }
    double[] means = new double[all + 1];
    Arrays.setAll(
        means, at -> posted.get(at).getCount() == 0 ? Double.NaN : posted.get(at).getAverage());
    points.put(step, new Point(means, units, soFar));
  }

  public String name() {
    return name;
  }

  public List<String> kinds() {
    return kinds;
  }

  public List<Integer> steps() {
    return List.copyOf(points.keySet());
  }

  public SoFar end() {
    return points.lastEntry().getValue().soFar();
  }

  NavigableMap<Integer, Point> points() {
    return Collections.unmodifiableNavigableMap(points);
  }
}
