package stoa.internal.lab.generator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.TreeSet;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
import stoa.internal.market.Limits;

/** A random bipartite graph: for each row, the items that it wants and the weight of each edge. */
@FunctionalInterface
public interface Graph {
  List<Amounts> draw(int rows, int items, UniformRandomProvider random);

  /** Erdős–Rényi: each edge is there with the same chance. */
  static Graph er(double chance) {
    return (rows, items, random) -> {
      limit(chance * rows * items);
      var graph = new ArrayList<Amounts>();
      for (int row = 0; row < rows; row++) {
        IntStream.Builder wanted = IntStream.builder();
        for (double at = skip(chance, random); at < items; at += 1 + skip(chance, random)) {
          wanted.add((int) at);
        }
        graph.add(uniform(wanted.build().toArray(), random));
      }
      return graph;
    };
  }

  /** Barabási–Albert: an item is picked in proportion to one more than its edges so far. */
  static Graph ba(int degree) {
    return (rows, items, random) -> {
      limit((double) degree * rows);
      int[] urn = Arrays.copyOf(IntStream.range(0, items).toArray(), items + degree * rows);
      var graph = new ArrayList<Amounts>();
      for (int row = 0, filled = items; row < rows; row++, filled += degree) {
        var picked = new TreeSet<Integer>();
        while (picked.size() < degree) {
          picked.add(urn[random.nextInt(filled)]);
        }
        int[] wanted = picked.stream().mapToInt(Integer::intValue).toArray();
        System.arraycopy(wanted, 0, urn, filled, degree);
        graph.add(uniform(wanted, random));
      }
      return graph;
    };
  }

  /** Both sides lie in the unit square, nearer is heavier, and the heaviest share is kept. */
  static Graph geom(double share) {
    return (rows, items, random) -> {
      limit((double) rows * items);
      double[] row = random.doubles(2L * rows).toArray();
      double[] item = random.doubles(2L * items).toArray();
      double[] distance = new double[rows * items];
      for (int at = 0; at < distance.length; at++) {
        double across = row[at / items * 2] - item[at % items * 2];
        double up = row[at / items * 2 + 1] - item[at % items * 2 + 1];
        distance[at] = StrictMath.hypot(across, up);
      }
      double[] sorted = Arrays.stream(distance).sorted().toArray();
      double largest = sorted[sorted.length - 1];
      double tooFar = sorted[(int) Math.min(sorted.length - 1, Math.round(share * sorted.length))];
      return table(
          rows,
          items,
          (r, i) -> distance[r * items + i] < tooFar ? 1 - distance[r * items + i] / largest : 0);
    };
  }

  /** A random subgraph of a given one, whose rows and items are drawn without replacement. */
  static Graph sampledFrom(List<Amounts> wholeRows, int wholeItems) {
    return (rows, items, random) -> {
      BadInput.unless(
          rows <= wholeRows.size() && items <= wholeItems,
          "the edges file has %s workers (items) and %s tasks (buyers times types); ask for no more"
              .formatted(wholeItems, wholeRows.size()));
      int[] row = shuffled(wholeRows.size(), random);
      int[] item = shuffled(wholeItems, random);
      return table(rows, items, (r, i) -> wholeRows.get(row[r]).get(item[i], 0));
    };
  }

  private static List<Amounts> table(
      int rows, int items, ToDoubleBiFunction<Integer, Integer> weight) {
    var graph = new ArrayList<Amounts>();
    for (int row = 0; row < rows; row++) {
      var weights = new HashMap<Integer, Double>();
      for (int item = 0; item < items; item++) {
        double edge = weight.applyAsDouble(row, item);
        if (edge > 0) {
          weights.put(item, edge);
        }
      }
      graph.add(Amounts.of(weights));
    }
    return graph;
  }

  private static int[] shuffled(int count, UniformRandomProvider random) {
    int[] order = new int[count];
    for (int at = 0; at < count; at++) {
      int other = random.nextInt(at + 1);
      order[at] = order[other];
      order[other] = at;
    }
    return order;
  }

  /** The number of absent edges before the next present one. */
  private static double skip(double chance, UniformRandomProvider random) {
    return chance == 0
        ? Double.POSITIVE_INFINITY
        : Math.floor(StrictMath.log1p(-random.nextDouble()) / StrictMath.log1p(-chance));
  }

  private static Amounts uniform(int[] wanted, UniformRandomProvider random) {
    return Amounts.of(wanted, random.doubles(wanted.length).toArray(), wanted.length);
  }

  private static void limit(double edges) {
    String fault = "that would take more than " + Limits.EDGES + " edges";
    BadInput.unless(edges <= Limits.EDGES, fault + "; ask for fewer items, buyers or types");
  }
}
