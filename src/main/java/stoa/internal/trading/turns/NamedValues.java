package stoa.internal.trading.turns;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import stoa.internal.market.Amounts;
import stoa.internal.market.Bundle;
import stoa.internal.market.BundleValue;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.ById;
import stoa.internal.market.Scenario;

/** A buyer's values with the items named by id, as messages carry them. */
public record NamedValues(Map<String, Double> items, List<Option> bundles) {
  public static final NamedValues NONE = of(Map.of());

  /** A bundle and its value. */
  public record Option(List<String> items, double value) {}

  public static NamedValues of(Map<String, Double> items) {
    return new NamedValues(items, List.of());
  }

  public static NamedValues of(BuyerValues values, Scenario scenario) {
    return new NamedValues(
        ById.amounts(values.items(), scenario),
        values.bundles().stream()
            .map(bundle -> new Option(scenario.ids(bundle.items()), bundle.value()))
            .toList());
  }

  /** Every id that is named, in order and perhaps more than once. */
  public Stream<String> ids() {
    return Stream.concat(
        items.keySet().stream(), bundles.stream().flatMap(bundle -> bundle.items().stream()));
  }

  /** The same values, given the position of each id. */
  public BuyerValues resolve(ToIntFunction<String> position) {
    var byItem = new HashMap<Integer, Double>();
    items.forEach((id, value) -> byItem.put(position.applyAsInt(id), value));
    return new BuyerValues(
        Amounts.of(byItem),
        bundles.stream()
            .map(
                bundle ->
                    new BundleValue(
                        Bundle.of(bundle.items().stream().mapToInt(position).toArray()),
                        bundle.value()))
            .toList());
  }
}
