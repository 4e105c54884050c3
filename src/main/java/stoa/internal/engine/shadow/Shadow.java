package stoa.internal.engine.shadow;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.plan.Plan;
import stoa.internal.market.Amounts;
import stoa.internal.market.PriceList;
import stoa.internal.market.Stock;

/**
 * The generalized algorithm of Braverman et al., which sees each buyer's type and matches the first
 * proposer. Nobody trades with it: its chances of selling each item are what prices must reproduce.
 * Building it sorts each row's edges; a step's chances cost one search for each of its edges.
 */
public final class Shadow {
  private final Edges edges;
  private final Proposals[] byRow;

  public Shadow(Plan plan, Scaling scaling) {
    edges = plan.edges();
    byRow = new Proposals[edges.rows()];
    double[] sold = new double[edges.items()];
    double[] free = new double[edges.items()];
    Arrays.fill(free, 1);
    double[] scaled = new double[edges.widest()];
    for (int step = 1; step <= edges.steps(); step++) {
      int first = edges.firstEdge(edges.firstType(step));
      int shift = edges.columnShift(step) + first;
      int width = edges.width(step);
      // Shares are per unit, and all of a step's types see the state from before it.
      for (int at = 0; at < width; at++) {
        int item = edges.item(first + at);
        scaled[at] = scaling.scale(sold[item], plan.allocation(at + shift) / edges.supply(item));
      }
      for (int type = edges.firstType(step); type < edges.endType(step); type++) {
        byRow[type + edges.rowShift(step)] = rank(type, edge -> scaled[edge - first], free);
      }
      for (int at = 0; at < width; at++) {
        int item = edges.item(first + at);
        sold[item] += plan.allocation(at + shift) / edges.supply(item);
        free[item] -= scaled[at];
      }
    }
  }

  private Proposals rank(int type, IntToDoubleFunction share, double[] free) {
    int[] ranked =
        IntStream.range(edges.firstEdge(type), edges.endEdge(type))
            .filter(edge -> share.applyAsDouble(edge) > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(edges::gain).reversed())
            .mapToInt(Integer::intValue)
            .toArray();
    int[] items = Arrays.stream(ranked).map(edges::item).toArray();
    double[] rates = new double[ranked.length];
    for (int rank = 0; rank < ranked.length; rank++) {
      double most = edges.probability(type) * Math.max(0, free[items[rank]]);
      rates[rank] = Math.min(1, share.applyAsDouble(ranked[rank]) / most);
    }
    return ranked.length == 0 ? Proposals.NONE : new Proposals(items, rates);
  }

  public Edges edges() {
    return edges;
  }

  /** The proposals to the type at this position among the step's types. */
  public Proposals proposals(int step, int type) {
    return byRow[edges.firstType(step) + type + edges.rowShift(step)];
  }

  /** The only items whose stock matters at a step, in the order listed. */
  public int[] proposingItems(int step) {
    return IntStream.range(0, edges.endType(step) - edges.firstType(step))
        .mapToObj(type -> proposals(step, type))
        .flatMapToInt(proposals -> IntStream.range(0, proposals.size()).map(proposals::item))
        .sorted()
        .distinct()
        .toArray();
  }

  /**
   * The chance that each item sells at this step and stock; those with none are left out.
   *
   * @param proposing the step's {@link #proposingItems}, which callers keep
   */
  public Amounts chances(int step, Stock stock, int[] proposing, Proposing rule) {
    double[] chances = new double[proposing.length];
    for (int type = edges.firstType(step); type < edges.endType(step); type++) {
      Proposals proposals = byRow[type + edges.rowShift(step)];
      double[] first = rule.firstChances(proposals, stock);
      for (int rank = 0; rank < first.length; rank++) {
        chances[Arrays.binarySearch(proposing, proposals.item(rank))] +=
            edges.probability(type) * first[rank];
      }
    }
    int[] items = new int[proposing.length];
    int count = 0;
    for (int at = 0; at < proposing.length; at++) {
      if (chances[at] > 0) {
        items[count] = proposing[at];
        chances[count++] = chances[at];
      }
    }
    return Amounts.of(items, chances, count);
  }

  /** Runs the algorithm for real on one buyer: the item matched, or {@link PriceList#PASS}. */
  public int match(int step, int type, Stock stock, UniformRandomProvider random) {
    Proposals proposals = proposals(step, type);
    int rank = Proposing.first(Proposing.PIVOTAL.draw(proposals, stock, random));
    return rank < proposals.size() ? proposals.item(rank) : PriceList.PASS;
  }
}
