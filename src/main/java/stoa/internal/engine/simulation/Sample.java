package stoa.internal.engine.simulation;

import java.util.Arrays;
import java.util.stream.Stream;

/** The figures of many runs, in which all policies met the same buyers. */
public final class Sample {
  private final RunningMean prophet = new RunningMean();
  private final Takings[] takings;
  private final long[] nanos;

  /** Welfare on the diagonal; below it, the row's welfare less the column's. */
  private final RunningMean[][] welfare;

  private long runs;

  Sample(int policies) {
    takings = Stream.generate(Takings::new).limit(policies).toArray(Takings[]::new);
    nanos = new long[policies];
    welfare = new RunningMean[policies][];
    Arrays.setAll(
        welfare,
        row -> Stream.generate(RunningMean::new).limit(row + 1).toArray(RunningMean[]::new));
  }

  void addRun(Takings[] each) {
    runs++;
    for (int row = 0; row < each.length; row++) {
      takings[row].add(each[row], 1);
      welfare[row][row].add(each[row].welfare());
      for (int column = 0; column < row; column++) {
        welfare[row][column].add(each[row].welfare() - each[column].welfare());
      }
    }
  }

  void addProphet(double welfare) {
    prophet.add(welfare);
  }

  void addTime(int policy, long nanos) {
    this.nanos[policy] += nanos;
  }

  void merge(Sample other) {
    runs += other.runs;
    prophet.merge(other.prophet);
    for (int row = 0; row < takings.length; row++) {
      takings[row].add(other.takings[row], 1);
      nanos[row] += other.nanos[row];
      for (int column = 0; column <= row; column++) {
        welfare[row][column].merge(other.welfare[row][column]);
      }
    }
  }

  public Estimate prophet() {
    return prophet.estimate();
  }

  public Estimate welfare(int policy) {
    return welfare[policy][policy].estimate();
  }

  /** The first policy's welfare less the second's, paired run by run. */
  public Estimate lead(int first, int second) {
    if (first == second) {
      return new Estimate(0, 0);
    }
    Estimate lead = welfare[Math.max(first, second)][Math.min(first, second)].estimate();
    return first > second ? lead : new Estimate(0 - lead.mean(), lead.error());
  }

  public Takings mean(int policy) {
    var mean = new Takings();
    mean.add(takings[policy], 1.0 / runs);
    return mean;
  }

  /** The time spent on a policy, summed over the threads. */
  public double seconds(int policy) {
    return nanos[policy] / 1e9;
  }
}
