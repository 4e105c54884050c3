package stoa.internal.testing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerType;
import stoa.internal.market.Item;
import stoa.internal.market.Objective;
import stoa.internal.market.Scenario;
import stoa.internal.market.TieRule;

/** Optimal online policies by trying every price list, sharing no code with the engine. */
public final class BruteForce {
  private final Scenario scenario;
  private final List<double[]> lists;
  private final Map<List<Integer>, Double> known = new HashMap<>();

  private BruteForce(Scenario scenario, List<double[]> lists) {
    this.scenario = scenario;
    this.lists = lists;
  }

  /** The best that any policy can expect, if every item has a ladder. */
  public static double optimum(Scenario scenario) {
    return new BruteForce(scenario, ladderLists(scenario)).fromStart();
  }

  /** The best that one list can expect, posted throughout. */
  public static double bestFixed(Scenario scenario) {
    return ladderLists(scenario).stream()
        .mapToDouble(list -> new BruteForce(scenario, List.of(list)).fromStart())
        .max()
        .orElseThrow();
  }

  /** The most welfare for a seller who sees each type and hands it any option or none. */
  public static double seeingTypes(Scenario scenario) {
    return new BruteForce(scenario, List.of()).fromStart();
  }

  private double bestOption(int step, List<Integer> stock, BuyerType type) {
    double[] best = {value(step + 1, stock)};
    type.options()
        .forEachOption(
            (items, value) -> {
              if (items.stream().allMatch(item -> stock.get(item) > 0)) {
                best[0] = Math.max(best[0], value + value(step + 1, less(stock, items)));
              }
            });
    return best[0];
  }

  private static List<Integer> less(List<Integer> stock, Bundle items) {
    var left = new ArrayList<>(stock);
    items.stream().forEach(item -> left.set(item, left.get(item) - 1));
    return left;
  }

  private static List<double[]> ladderLists(Scenario scenario) {
    List<double[]> lists = List.of(new double[0]);
    for (Item item : scenario.items()) {
      lists =
          lists.stream()
              .flatMap(
                  list ->
                      Stream.concat(item.ladder().stream(), Stream.of(Double.POSITIVE_INFINITY))
                          .map(
                              price ->
                                  DoubleStream.concat(DoubleStream.of(list), DoubleStream.of(price))
                                      .toArray()))
              .toList();
    }
    return lists;
  }

  private double fromStart() {
    return value(1, scenario.items().stream().map(Item::supply).toList());
  }

  private double value(int step, List<Integer> stock) {
    if (step > scenario.steps()) {
      return 0;
    }
    List<Integer> key = Stream.concat(Stream.of(step), stock.stream()).toList();
    if (!known.containsKey(key)) {
      double idle = value(step + 1, stock);
      double best =
          lists.isEmpty()
              ? idle
                  + scenario.buyerAt(step).types().stream()
                      .mapToDouble(
                          type -> type.probability() * (bestOption(step, stock, type) - idle))
                      .sum()
              : Double.NEGATIVE_INFINITY;
      for (double[] list : lists) {
        best =
            Math.max(
                best,
                idle
                    + scenario.buyerAt(step).types().stream()
                        .mapToDouble(
                            type -> type.probability() * (outcome(step, stock, list, type) - idle))
                        .sum());
      }
      known.put(key, best);
    }
    return known.get(key);
  }

  private double outcome(int step, List<Integer> stock, double[] list, BuyerType type) {
    var options = new ArrayList<Map.Entry<Bundle, Double>>();
    type.options().forEachOption((items, value) -> options.add(Map.entry(items, value)));
    Map.Entry<Bundle, Double> taken = null;
    double most = scenario.rules().ties() == TieRule.BUY ? -1e-9 : 0;
    for (var option : options) {
      double surplus =
          option.getValue()
              - option.getKey().stream()
                  .mapToDouble(item -> stock.get(item) > 0 ? list[item] : Double.POSITIVE_INFINITY)
                  .sum();
      if (surplus > most) {
        most = surplus;
        taken = option;
      }
    }
    if (taken == null) {
      return value(step + 1, stock);
    }

    return taken.getValue()
        + value(step + 1, less(stock, taken.getKey()))
        - (scenario.objective() == Objective.REVENUE
            ? most
            : taken.getKey().stream().mapToDouble(item -> scenario.item(item).floor()).sum());
  }
}
