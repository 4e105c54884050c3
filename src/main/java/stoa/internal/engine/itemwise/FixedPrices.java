package stoa.internal.engine.itemwise;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stoa.internal.engine.choice.PriceGrid;
import stoa.internal.engine.choice.SalesCurve;
import stoa.internal.engine.mechanism.Schedule;
import stoa.internal.engine.plan.Edges;
import stoa.internal.market.AllowedPrices;
import stoa.internal.market.BadInput;
import stoa.internal.market.Money;
import stoa.internal.market.Names;
import stoa.internal.market.Night;
import stoa.internal.market.Objective;
import stoa.internal.market.PriceList;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/**
 * {@code fixed}: one price for each item, whatever the time and the stock.
 *
 * <p>An item's candidates are the prices at which some request changes its mind. They are ranked by
 * what they would bring if demand were its mean, and as many as is affordable are then worked out
 * over the item's units. Where buyers link items, rounds improve one price at a time, and a small
 * market is finished by exact evaluation.
 */
public final class FixedPrices implements Schedule {
  private static final int ROUNDS = 4;
  private static final double RUN_WORK = 2e6;
  private static final double SEARCH_WORK = 2e7;

  private final double[] prices;

  FixedPrices(double[] prices) {
    this.prices = prices.clone();
  }

  /** A seller's own prices. An item that has none is not on sale. */
  public static FixedPrices given(Scenario scenario, Map<String, Double> byId) {
    double[] prices = new double[scenario.items().size()];
    Arrays.fill(prices, PriceList.NOT_OFFERED);
    var rooms = scenario.itemIds().stream().map(Night::roomOf).collect(Collectors.toSet());
    byId.keySet().stream().filter(id -> !rooms.contains(id)).forEach(scenario::require);
    for (int item = 0; item < prices.length; item++) {
      String id = scenario.item(item).id();
      // A room's price holds for each of its nights that has none of its own.
      Double price = byId.getOrDefault(id, byId.get(Night.roomOf(id)));
      if (price != null) {
        BadInput.unless(
            scenario.allowed(item).allows(price),
            "the fixed price "
                + Money.text(price)
                + " of "
                + Names.quote(id)
                + " breaks its floor, ceiling, ladder or tick");
        prices[item] = price;
      }
    }
    return new FixedPrices(prices);
  }

  /** The best that can be found for the scenario's objective. */
  public static FixedPrices best(Edges edges, Progress progress) {
    var rounds = new ItemRounds(edges.scenario(), "fixed", progress);
    double[] prices = new double[edges.items()];
    Arrays.setAll(prices, item -> rounds.grid.unforeseen(item, 0));
    double work = SEARCH_WORK * (rounds.linked ? 1 : ROUNDS);
    boolean byUnits = rounds.tablesFit() && rounds.tableWork() <= 5 * work;
    int ranked = (int) Math.max(16, work / 8 / rounds.sum(ItemDemand::size));
    int tried = byUnits ? (int) Math.max(1, work / rounds.tableWork()) : 0;
    BiConsumer<ItemTable, List<SalesCurve>> solve =
        (table, curves) ->
            prices[table.demand.item] =
                new ItemSearch(rounds.grid, table, curves, ranked, tried).best();
    List<ItemTable> tables = byUnits ? rounds.tablesByUnits() : rounds.tablesByTime(false);
    rounds.solveAlone(tables, solve);
    if (byUnits) {
      rounds.improve(tables, tables, ROUNDS, RUN_WORK, solve);
    }
    return new FixedPrices(
        rounds.linked
            ? new ExactFixedSearch(edges, rounds.grid, progress).improve(prices)
            : prices);
  }

  @Override
  public double price(int step, int item, int units) {
    return prices[item];
  }

  @Override
  public int sameUntil(int step, int item) {
    return Integer.MAX_VALUE;
  }

  /**
   * The search for one item's price.
   *
   * @param ranked the most candidates to rank at once
   * @param tried how many of the best of those to work out
   */
  private record ItemSearch(
      PriceGrid grid, ItemTable table, List<SalesCurve> curves, int ranked, int tried) {
    double best() {
      AllowedPrices allowed = grid.of(table.demand.item);
      double[] limits =
          curves.stream()
              .flatMapToDouble(
                  curve -> IntStream.range(1, curve.points()).mapToDouble(curve::price))
              .sorted()
              .distinct()
              .toArray();
      double[] candidates = Arrays.copyOf(limits, limits.length + 1);
      candidates[limits.length] =
          limits.length == 0
              ? grid.unforeseen(table.demand.item, 0)
              : allowed.above(limits[limits.length - 1]);
      int best = best(candidates, 0, candidates.length);
      double price = candidates[best];
      if (grid.scenario().objective() == Objective.WELFARE && best < limits.length) {
        // Every price down to the next candidate sells alike, and the middle suits real buyers.
        price =
            best == 0
                ? allowed.least()
                : Math.min(price, allowed.above((candidates[best - 1] + price) / 2));
      }
      if (tried > 0) {
        table.postOne(curves, price);
      }
      return price;
    }

    /** Searches evenly spread candidates, and then those around the best. */
    private int best(double[] candidates, int from, int to) {
      int stride = (to - from + ranked - 1) / ranked;
      List<Integer> order =
          IntStream.iterate(from, at -> at < to, at -> at + stride)
              .mapToObj(at -> Map.entry(at, fluidGain(candidates[at])))
              .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
              .limit(Math.max(1, tried))
              .map(Map.Entry::getKey)
              .toList();
      int best = order.get(0);
      double most = Double.NEGATIVE_INFINITY;
      for (int at : order.size() > 1 ? order : List.<Integer>of()) {
        double gain = table.postOne(curves, candidates[at]);
        if (gain > most) {
          most = gain;
          best = at;
        }
      }
      return stride == 1
          ? best
          : best(candidates, Math.max(from, best - stride), Math.min(to, best + stride));
    }

    private double fluidGain(double price) {
      double left = table.demand.supply();
      double gain = 0;
      for (int at = 0; at < curves.size() && left > 0; at++) {
        SalesCurve curve = curves.get(at);
        int point = curve.pointAt(price);
        double steps = Math.min(table.demand.phases.get(at).steps, left / curve.chance(point));
        gain += steps * curve.gain(point);
        left -= steps * curve.chance(point);
      }
      return gain;
    }
  }
}
