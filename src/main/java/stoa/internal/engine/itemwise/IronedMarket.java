package stoa.internal.engine.itemwise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import stoa.internal.market.Amounts;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerType;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Scenario;

/**
 * A market whose welfare bounds another's revenue, by Myerson's ironed values (1981).
 *
 * <p>The types that want only one set of items all see one total for it, so a step's revenue from
 * that set lies under the concave hull of revenue against the chance of a sale. Each rising segment
 * of the hull becomes a type, valued at its slope. A type with several options keeps its values, as
 * it never pays more. Floors and price rules go. It costs a sort of each period's types.
 */
public final class IronedMarket {
  /** A piece of the hull: more chance of a sale, and the revenue that it adds. */
  private record Segment(double chance, double revenue) {
    double slope() {
      return revenue / chance;
    }
  }

  private IronedMarket() {}

  /** Whether some period has several types with one option each, so that ironing can gain. */
  public static boolean differsFrom(Scenario scenario) {
    return scenario.buyers().stream()
        .anyMatch(
            period ->
                period.wanting().stream().filter(type -> type.options().size() == 1).count() > 1);
  }

  public static Scenario of(Scenario scenario) {
    return new Scenario(
        scenario.name(),
        scenario.items().stream().map(item -> new Item(item.id(), item.supply(), 0)).toList(),
        scenario.buyers().stream()
            .map(period -> new DemandPeriod(period.id(), period.repeat(), iron(period, scenario)))
            .toList());
  }

  private static List<BuyerType> iron(DemandPeriod period, Scenario scenario) {
    var types = new ArrayList<BuyerType>();
    var chanceByValue = new LinkedHashMap<Bundle, Map<Double, Double>>();
    for (BuyerType type : period.wanting()) {
      if (type.options().size() > 1) {
        types.add(type);
        continue;
      }
      type.options()
          .forEachOption(
              (items, value) -> {
                if (value >= scenario.floor(items)) {
                  chanceByValue
                      .computeIfAbsent(items, unused -> new TreeMap<>(Comparator.reverseOrder()))
                      .merge(value, type.probability(), Double::sum);
                }
              });
    }
    chanceByValue.forEach(
        (items, chances) -> {
          for (Segment segment : hull(chances)) {
            if (segment.revenue() > 0) {
              // A market of bundles stays one: as single items it would get an LP of every step.
              BuyerValues values =
                  items.size() == 1 && !scenario.hasBundles()
                      ? BuyerValues.of(Amounts.of(items.item(0), segment.slope()))
                      : BuyerValues.of(items, segment.slope());
              types.add(new BuyerType("ironed", Math.min(1, segment.chance()), values));
            }
          }
        });
    return types;
  }

  /** For chances by falling value. */
  private static List<Segment> hull(Map<Double, Double> chances) {
    var hull = new ArrayList<Segment>();
    double sold = 0;
    double price = 0;
    for (Map.Entry<Double, Double> next : chances.entrySet()) {
      // The new buyers pay the lower price, and those above them pay that much less.
      var segment =
          new Segment(
              next.getValue(), next.getValue() * next.getKey() - sold * (price - next.getKey()));
      sold += next.getValue();
      price = next.getKey();
      while (!hull.isEmpty() && hull.get(hull.size() - 1).slope() <= segment.slope()) {
        Segment last = hull.remove(hull.size() - 1);
        segment = new Segment(last.chance() + segment.chance(), last.revenue() + segment.revenue());
      }
      hull.add(segment);
    }
    return hull;
  }
}
