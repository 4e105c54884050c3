package stoa;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import stoa.internal.files.EnumNames;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
import stoa.internal.market.Bundle;
import stoa.internal.market.BundleValue;
import stoa.internal.market.BuyerType;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Limits;
import stoa.internal.market.Names;
import stoa.internal.market.Objective;
import stoa.internal.market.SellerRules;
import stoa.internal.market.TieRule;

/**
 * Writes a scenario in code, with the fields and checks of a scenario file. A price rule applies to
 * the last item added, and a type to the last steps added.
 */
public final class ScenarioBuilder {
  private final String name;
  private final List<Item> items = new ArrayList<>();
  private final Map<String, Integer> positions = new LinkedHashMap<>();
  private final List<Steps> periods = new ArrayList<>();
  private SellerRules rules = SellerRules.DEFAULT;

  private record Steps(int repeat, List<BuyerType> types) {}

  ScenarioBuilder(String name) {
    this.name = name;
  }

  /** Aims at {@code welfare}, as by default, or at {@code revenue}. */
  public ScenarioBuilder objective(String objective) {
    rules = rules.aimingAt(EnumNames.parse("objective", objective, Objective.class));
    return this;
  }

  /** Makes every price a multiple of this. */
  public ScenarioBuilder tick(double tick) {
    rules = new SellerRules(rules.objective(), tick, rules.ties());
    return this;
  }

  /**
   * What a buyer does whose best surplus is exactly 0: {@code pass}, as by default, or {@code buy}.
   */
  public ScenarioBuilder ties(String rule) {
    rules =
        new SellerRules(
            rules.objective(), rules.tick(), EnumNames.parse("tie rule", rule, TieRule.class));
    return this;
  }

  /** Adds an item with this many units. */
  public ScenarioBuilder item(String id, int supply) {
    BadInput.unless(!positions.containsKey(id), "the item id " + Names.quote(id) + " is repeated");
    items.add(new Item(id, supply));
    positions.put(id, positions.size());
    return this;
  }

  /** The last item's least price. */
  public ScenarioBuilder floor(double floor) {
    return change(item -> new Item(item.id(), item.supply(), floor, item.ceiling(), item.ladder()));
  }

  /** The last item's highest price. */
  public ScenarioBuilder ceiling(double ceiling) {
    return change(item -> new Item(item.id(), item.supply(), item.floor(), ceiling, item.ladder()));
  }

  /** The only prices that the last item may have. */
  public ScenarioBuilder ladder(double... prices) {
    BadInput.unless(prices.length > 0, "an empty ladder leaves the item no price");
    return change(
        item ->
            new Item(
                item.id(),
                item.supply(),
                item.floor(),
                item.ceiling(),
                DoubleStream.of(prices).boxed().toList()));
  }

  private ScenarioBuilder change(UnaryOperator<Item> change) {
    BadInput.unless(!items.isEmpty(), "add an item before its price rules");
    items.set(items.size() - 1, change.apply(items.get(items.size() - 1)));
    return this;
  }

  /** Adds this many steps, which share the types that follow. */
  public ScenarioBuilder steps(int repeat) {
    BadInput.unless(
        repeat >= 0 && repeat <= Limits.STEPS - periods.stream().mapToInt(Steps::repeat).sum(),
        "a scenario has from 0 to " + Limits.STEPS + " steps");
    periods.add(new Steps(repeat, new ArrayList<>()));
    return this;
  }

  /**
   * Adds a type that comes with this chance at each of the last steps, and its values by item id.
   */
  public ScenarioBuilder type(double probability, Map<String, ? extends Number> values) {
    return type(probability, values, List.of());
  }

  /** Adds a type that also wants bundles; {@code values} may then be empty. */
  public ScenarioBuilder type(
      double probability, Map<String, ? extends Number> values, List<Scenario.Bundle> bundles) {
    BadInput.unless(!periods.isEmpty(), "add steps before their types");
    List<BuyerType> types = periods.get(periods.size() - 1).types();
    types.add(
        new BuyerType(
            String.valueOf(types.size() + 1),
            probability,
            values(values, bundles, this::position)));
    return this;
  }

  private int position(String id) {
    Integer position = positions.get(id);
    if (position == null) {
      throw BadInput.unknown("item", id, positions.keySet());
    }
    return position;
  }

  static BuyerValues values(
      Map<String, ? extends Number> byId,
      List<Scenario.Bundle> bundles,
      ToIntFunction<String> position) {
    var amounts = new HashMap<Integer, Double>();
    byId.forEach((id, amount) -> amounts.put(position.applyAsInt(id), amount.doubleValue()));
    amounts.values().removeIf(amount -> amount == 0);
    var options = new ArrayList<BundleValue>();
    for (Scenario.Bundle bundle : bundles) {
      BadInput.unless(
          bundle.items().size() <= Limits.BUNDLE,
          "a bundle has at most " + Limits.BUNDLE + " items");
      options.add(
          new BundleValue(
              Bundle.of(bundle.items().stream().mapToInt(position).toArray()), bundle.value()));
    }
    return new BuyerValues(Amounts.of(amounts), options);
  }

  /** The scenario as it stands. */
  public Scenario build() {
    List<DemandPeriod> buyers =
        IntStream.range(0, periods.size())
            .mapToObj(
                at ->
                    new DemandPeriod(
                        String.valueOf(at + 1), periods.get(at).repeat(), periods.get(at).types()))
            .toList();
    return new Scenario(new stoa.internal.market.Scenario(name, "", items, buyers, null, rules));
  }
}
