package stoa.internal.engine.simulation;

import java.util.Arrays;
import java.util.stream.Stream;
import stoa.internal.market.Objective;

/** One figure for each of some policies, over runs in which all met the same buyers. */
public final class PairedMeans {
  /** The figure on the diagonal; below it, the row's less the column's. */
  private final RunningMean[][] means;

  PairedMeans(int policies) {
    means = new RunningMean[policies][];
    Arrays.setAll(
        means, row -> Stream.generate(RunningMean::new).limit(row + 1).toArray(RunningMean[]::new));
  }

  void add(Takings[] each, Objective figure) {
    for (int row = 0; row < each.length; row++) {
      means[row][row].add(each[row].of(figure));
      for (int column = 0; column < row; column++) {
        means[row][column].add(each[row].of(figure) - each[column].of(figure));
      }
    }
  }

  void merge(PairedMeans other) {
    for (int row = 0; row < means.length; row++) {
      for (int column = 0; column <= row; column++) {
        means[row][column].merge(other.means[row][column]);
      }
    }
  }

  public Estimate mean(int policy) {
    return means[policy][policy].estimate();
  }

  /** The first policy's figure less the second's, paired run by run. */
  public Estimate lead(int first, int second) {
    if (first == second) {
      return new Estimate(0, 0);
    }
    Estimate lead = means[Math.max(first, second)][Math.min(first, second)].estimate();
    return first > second ? lead : new Estimate(0 - lead.mean(), lead.error());
  }
}
