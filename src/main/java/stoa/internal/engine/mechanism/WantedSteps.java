package stoa.internal.engine.mechanism;

import java.util.Arrays;
import stoa.internal.engine.plan.Edges;

/** For each item, the steps at which some type wants it. Tables by step need only those. */
public final class WantedSteps {
  private final int[][] steps;
  private final double[] expected;

  public WantedSteps(Edges edges) {
    int[] count = new int[edges.items()];
    int[] last = new int[edges.items()];
    expected = new double[edges.items()];
    edges.forEachColumn(
        (step, type, edge, column) -> {
          int item = edges.item(edge);
          count[item] += last[item] == step ? 0 : 1;
          last[item] = step;
          expected[item] += edges.probability(type);
        });
    steps = Arrays.stream(count).mapToObj(int[]::new).toArray(int[][]::new);
    Arrays.fill(count, 0);
    edges.forEachColumn(
        (step, type, edge, column) -> {
          int item = edges.item(edge);
          if (count[item] == 0 || steps[item][count[item] - 1] != step) {
            steps[item][count[item]++] = step;
          }
        });
  }

  /** The number of steps that want an item, and so the most units of it that can sell. */
  public int count(int item) {
    return steps[item].length;
  }

  /** The expected number of buyers who want an item. */
  double expected(int item) {
    return expected[item];
  }

  /** How many of the steps that want an item come no later than this one. */
  int through(int item, int step) {
    int found = Arrays.binarySearch(steps[item], step);
    return found < 0 ? -found - 1 : found + 1;
  }
}
