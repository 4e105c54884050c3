package stoa.internal.engine.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/**
 * The most welfare from known amounts of buyers, if a buyer could be served in part: the
 * deterministic LP of network revenue management (Williamson, 1992). With expected buyers it bounds
 * every policy, and its duals are bid prices. With the buyers who came it is hindsight.
 *
 * <p>Items that no buyer links are solved apart, by {@link PackingSimplex} or, past its size, by
 * subgradient steps. The bound is worked out from the duals alone, so it holds whatever found them.
 */
public final class FluidAllocation {
  private static final int MOST_ROWS = 1200;
  private static final int SUBGRADIENT_STEPS = 400;

  private record Option(Bundle items, double gain) {}

  private record Demand(double amount, List<Option> options) {}

  private final Scenario scenario;
  private final double[] worth;
  private final int[] group;
  private double bound;
  private boolean whole = true;

  /** Solves for this amount of each kind of buyer. */
  public FluidAllocation(Scenario scenario, Map<BuyerValues, Double> amounts, Progress progress) {
    this.scenario = scenario;
    worth = new double[scenario.items().size()];
    group = IntStream.range(0, worth.length).toArray();
    var demands = new ArrayList<Demand>();
    amounts.forEach(
        (values, amount) -> {
          var options = new ArrayList<Option>();
          values.forEachOption(
              (items, value) -> {
                if (amount > 0 && value > scenario.floor(items)) {
                  options.add(new Option(items, value - scenario.floor(items)));
                  items.stream()
                      .forEach(item -> group[root(item)] = root(options.get(0).items().item(0)));
                }
              });
          if (!options.isEmpty()) {
            demands.add(new Demand(amount, options));
          }
        });
    demands.stream()
        .collect(
            Collectors.groupingBy(
                demand -> root(demand.options().get(0).items().item(0)),
                TreeMap::new,
                Collectors.toList()))
        .values()
        .forEach(linked -> solve(linked, progress));
  }

  /** For the buyers that a scenario expects. */
  public static FluidAllocation expected(Scenario scenario, Progress progress) {
    var amounts = new LinkedHashMap<BuyerValues, Double>();
    scenario
        .buyers()
        .forEach(
            period ->
                period
                    .types()
                    .forEach(
                        type ->
                            amounts.merge(
                                type.options(),
                                period.repeat() * type.probability(),
                                Double::sum)));
    return new FluidAllocation(scenario, amounts, progress);
  }

  /** For buyers who came. */
  public static FluidAllocation hindsight(Scenario scenario, List<BuyerValues> buyers) {
    var amounts = new LinkedHashMap<BuyerValues, Double>();
    buyers.forEach(values -> amounts.merge(values, 1.0, Double::sum));
    return new FluidAllocation(scenario, amounts, Progress.NONE);
  }

  private int root(int item) {
    int root = item;
    while (group[root] != root) {
      group[root] = group[group[root]];
      root = group[root];
    }
    return root;
  }

  private void solve(List<Demand> demands, Progress progress) {
    int[] items =
        demands.stream()
            .flatMap(demand -> demand.options().stream())
            .flatMapToInt(option -> option.items().stream())
            .sorted()
            .distinct()
            .toArray();
    long choosers = demands.stream().filter(demand -> demand.options().size() > 1).count();
    if (items.length + choosers <= MOST_ROWS) {
      bySimplex(items, demands, progress);
    } else {
      bySubgradient(items, demands, progress);
    }
    bound += bound(items, demands, new double[worth.length]);
  }

  /** A row for each item, and one for each buyer with several options. */
  private void bySimplex(int[] items, List<Demand> demands, Progress progress) {
    var capacity =
        new ArrayList<>(
            IntStream.of(items).mapToObj(item -> (double) scenario.item(item).supply()).toList());
    int columns = demands.stream().mapToInt(demand -> demand.options().size()).sum();
    int[][] rows = new int[columns][];
    double[] gain = new double[columns];
    double[] most = new double[columns];
    int column = 0;
    for (Demand demand : demands) {
      boolean chooses = demand.options().size() > 1;
      for (Option option : demand.options()) {
        rows[column] =
            IntStream.concat(
                    option.items().stream().map(item -> Arrays.binarySearch(items, item)),
                    chooses ? IntStream.of(capacity.size()) : IntStream.empty())
                .toArray();
        gain[column] = option.gain();
        most[column++] = demand.amount();
      }
      if (chooses) {
        capacity.add(demand.amount());
      }
    }
    var simplex =
        new PackingSimplex(
            capacity.stream().mapToDouble(Double::doubleValue).toArray(), rows, gain, most);
    whole &= simplex.solve(progress) && simplex.isWhole();
    for (int row = 0; row < items.length; row++) {
      worth[items[row]] = simplex.dual(row);
    }
  }

  private void bySubgradient(int[] items, List<Demand> demands, Progress progress) {
    whole = false;
    double scale =
        demands.stream()
            .flatMap(demand -> demand.options().stream())
            .mapToDouble(option -> option.gain() / option.items().size())
            .average()
            .orElse(0);
    for (int step = 0; step < SUBGRADIENT_STEPS; step++) {
      progress.reached((double) step / SUBGRADIENT_STEPS, "fluid LP");
      double[] sales = new double[worth.length];
      bound(items, demands, sales);
      double size = 0.3 * scale * StrictMath.pow(0.003, (double) step / SUBGRADIENT_STEPS);
      for (int item : items) {
        double supply = scenario.item(item).supply();
        worth[item] =
            Math.max(
                0,
                worth[item]
                    + size * (sales[item] - supply) / Math.max(1, Math.max(sales[item], supply)));
      }
    }
  }

  /**
   * The supply at its worth, and each buyer's best surplus at those worths. It adds up what they
   * take.
   */
  private double bound(int[] items, List<Demand> demands, double[] sales) {
    double sum =
        IntStream.of(items).mapToDouble(item -> worth[item] * scenario.item(item).supply()).sum();
    for (Demand demand : demands) {
      Bundle best = Bundle.NONE;
      double most = 0;
      for (Option option : demand.options()) {
        double surplus = option.gain();
        for (int at = 0; at < option.items().size(); at++) {
          surplus -= worth[option.items().item(at)];
        }
        if (surplus > most) {
          most = surplus;
          best = option.items();
        }
      }
      sum += demand.amount() * most;
      best.stream().forEach(item -> sales[item] += demand.amount());
    }
    return sum;
  }

  /** No allocation has more welfare. */
  public double bound() {
    return bound;
  }

  /** Whether whole buyers reach the bound, as they always do where each wants one run of nights. */
  public boolean isWhole() {
    return whole;
  }

  /** What one more unit of an item would add. */
  public double worth(int item) {
    return worth[item];
  }
}
