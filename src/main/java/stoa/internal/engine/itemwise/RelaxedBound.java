package stoa.internal.engine.itemwise;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import stoa.internal.engine.choice.PriceGrid;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.plan.Plan;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Objective;
import stoa.internal.market.Progress;

/**
 * A bound on every online policy, from the Lagrangian relaxation of Topaloglu (2009).
 *
 * <p>Each item solves its own problem over its units, paid its {@link Multipliers share} of each
 * request that it accepts. The items' values and the tolls add up to a bound whatever the
 * multipliers, so each iteration is its own certificate and the least is kept. No step is merged
 * and no unit dropped. An iteration costs steps times units, for each item.
 *
 * <p>For revenue without bundles there is a second bound, and the less is taken: each item posts
 * its best prices as if no other were on sale.
 */
public final class RelaxedBound {
  private static final double WORK = 2e8;
  private static final double MOST_CELLS = 8e6;
  private static final int MOST_ITERATIONS = 400;
  private static final double FIRST_STEP = 0.4;
  private static final double LAST_STEP = 0.004;

  /** Covers the rounding in the sums. */
  private static final double MARGIN = 1 + 1e-12;

  private final ItemRounds market;
  private final Map<Phase, Multipliers> multipliers = new LinkedHashMap<>();

  private RelaxedBound(ItemRounds market) {
    this.market = market;
  }

  /** The bound for the plan's scenario and objective, or infinity if the market is too large. */
  public static double of(Plan plan, Progress progress) {
    ItemRounds market;
    try {
      market =
          new ItemRounds(new PriceGrid(plan.scenario(), PriceGrid.ALL_DIGITS), "bound", progress);
    } catch (Inapplicable tooLarge) {
      return Double.POSITIVE_INFINITY;
    }
    double cells = market.sum(demand -> (double) demand.steps() * levels(demand));
    if (cells > WORK
        || market.demands.stream()
            .anyMatch(demand -> (double) demand.steps() * levels(demand) > MOST_CELLS)) {
      return Double.POSITIVE_INFINITY;
    }
    int iterations =
        market.linked
            ? (int) Math.max(1, Math.min(MOST_ITERATIONS, WORK / (cells + 2 * market.runWork())))
            : 1;
    double bound = new RelaxedBound(market).tighten(plan, iterations, progress);
    boolean alone =
        plan.scenario().objective() == Objective.REVENUE
            && market.phases.stream().noneMatch(phase -> phase.options.hasBundles());
    return MARGIN * (alone ? Math.min(bound, market.sum(RelaxedBound::revenueAlone)) : bound);
  }

  private static int levels(ItemDemand demand) {
    return Math.min(demand.supply(), demand.steps());
  }

  private double tighten(Plan plan, int iterations, Progress progress) {
    Edges edges = plan.edges();
    for (Phase phase : market.phases) {
      int firstRow = edges.firstType(phase.middle()) + edges.rowShift(phase.middle());
      multipliers.put(
          phase,
          new Multipliers(
              phase.options,
              type ->
                  phase.options.hasChoice() && edges.rows() > 0 ? plan.toll(firstRow + type) : 0));
    }
    double least = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < iterations; iteration++) {
      progress.reached((double) iteration / iterations, "bound");
      double bound =
          market.phases.stream().mapToDouble(phase -> phase.steps * of(phase).divide()).sum()
              + market.sum(this::solve);
      least = Math.min(least, bound);
      double size =
          FIRST_STEP * StrictMath.pow(LAST_STEP / FIRST_STEP, (double) iteration / iterations);
      multipliers.values().forEach(each -> each.step(size));
    }
    return least;
  }

  private Multipliers of(Phase phase) {
    return requireNonNull(multipliers.get(phase));
  }

  /** One item's value at its shares. It also records how likely it is to accept each request. */
  private double solve(ItemDemand demand) {
    int levels = levels(demand);
    var queues =
        IntStream.range(0, demand.size())
            .mapToObj(at -> new Requests(of(demand.phases.get(at)), demand.slot(at)))
            .toList();
    int[] taken = new int[demand.steps() * levels];
    double[] value = new double[levels + 1];
    int cell = taken.length;
    for (int at = demand.size() - 1; at >= 0; at--) {
      Requests requests = queues.get(at);
      for (int step = 0; step < demand.phases.get(at).steps; step++) {
        int count = requests.order.length;
        // A unit is worth more the fewer are left, so ever fewer requests are accepted.
        for (int units = levels; units >= 1; units--) {
          double worth = value[units] - value[units - 1];
          while (count > 0 && requests.share(count - 1) <= worth) {
            count--;
          }
          taken[--cell] = count;
          value[units] += requests.gain[count] - requests.chance[count] * worth;
        }
      }
    }
    double[] odds = new double[levels + 1];
    odds[levels] = 1;
    for (int at = 0; at < demand.size() && market.linked; at++) {
      Requests requests = queues.get(at);
      int steps = demand.phases.get(at).steps;
      double[] byCount = new double[requests.chance.length];
      for (int step = 0; step < steps; step++) {
        for (int units = 1; units <= levels; units++, cell++) {
          double sold = odds[units] < 1e-100 ? 0 : odds[units] * requests.chance[taken[cell]];
          byCount[taken[cell]] += odds[units];
          odds[units - 1] += sold;
          odds[units] -= sold;
        }
      }
      requests.record(byCount, steps);
    }
    return value[levels];
  }

  /** One item's requests in one phase, by falling share, with running sums. */
  private static final class Requests {
    final Multipliers multipliers;
    final int[] order;
    final double[] chance;
    final double[] gain;

    Requests(Multipliers multipliers, int slot) {
      this.multipliers = multipliers;
      order =
          Arrays.copyOfRange(
              multipliers.order,
              multipliers.firstRequest[slot],
              multipliers.firstRequest[slot + 1]);
      chance = new double[order.length + 1];
      gain = new double[order.length + 1];
      for (int rank = 0; rank < order.length; rank++) {
        chance[rank + 1] = chance[rank] + multipliers.probability[order[rank]];
        gain[rank + 1] = gain[rank] + multipliers.probability[order[rank]] * share(rank);
      }
    }

    double share(int rank) {
      return multipliers.share[order[rank]];
    }

    /** Takes the weight, over some steps, of accepting exactly so many requests. */
    void record(double[] byCount, int steps) {
      double weight = 0;
      for (int rank = order.length - 1; rank >= 0; rank--) {
        weight += byCount[rank + 1];
        multipliers.accepted[order[rank]] = weight / steps;
      }
    }
  }

  private static double revenueAlone(ItemDemand demand) {
    return new ItemTable(demand, levels(demand), 0).postBest(demand.curvesAlone());
  }
}
