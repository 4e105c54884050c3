package stoa.internal.market;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Numbers keyed by item id, in the scenario's order, for those who do not have the scenario. */
public final class ById {
  private ById() {}

  public static Map<String, Double> amounts(Amounts amounts, Scenario scenario) {
    var named = new LinkedHashMap<String, Double>();
    for (int at = 0; at < amounts.size(); at++) {
      named.put(scenario.item(amounts.item(at)).id(), amounts.amount(at));
    }
    return Collections.unmodifiableMap(named);
  }

  public static Map<String, Integer> units(IntUnaryOperator units, Scenario scenario) {
    var named = new LinkedHashMap<String, Integer>();
    for (int item = 0; item < scenario.items().size(); item++) {
      named.put(scenario.item(item).id(), units.applyAsInt(item));
    }
    return Collections.unmodifiableMap(named);
  }
}
