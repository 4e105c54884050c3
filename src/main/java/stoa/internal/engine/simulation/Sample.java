package stoa.internal.engine.simulation;

import java.util.stream.Stream;
import stoa.internal.market.Objective;

/** The figures of many runs, in which all policies met the same buyers. */
public final class Sample {
  private final RunningMean prophet = new RunningMean();
  private final Takings[] takings;
  private final long[] nanos;

  private final PairedMeans welfare;
  private final PairedMeans revenue;

  private long runs;
  private long prophetRuns;
  private boolean prophetExact = true;

  Sample(int policies) {
    takings = Stream.generate(Takings::new).limit(policies).toArray(Takings[]::new);
    nanos = new long[policies];
    welfare = new PairedMeans(policies);
    revenue = new PairedMeans(policies);
  }

  void addRun(Takings[] each) {
    runs++;
    for (int row = 0; row < each.length; row++) {
      takings[row].add(each[row], 1);
    }
    welfare.add(each, Objective.WELFARE);
    revenue.add(each, Objective.REVENUE);
  }

  void addProphet(Hindsight hindsight) {
    prophet.add(hindsight.welfare());
    prophetExact &= hindsight.exact();
    prophetRuns++;
  }

  void addTime(int policy, long nanos) {
    this.nanos[policy] += nanos;
  }

  void merge(Sample other) {
    runs += other.runs;
    prophet.merge(other.prophet);
    prophetExact &= other.prophetExact;
    prophetRuns += other.prophetRuns;
    for (int row = 0; row < takings.length; row++) {
      takings[row].add(other.takings[row], 1);
      nanos[row] += other.nanos[row];
    }
    welfare.merge(other.welfare);
    revenue.merge(other.revenue);
  }

  public ProphetFigure prophet() {
    return new ProphetFigure(prophet.estimate(), prophetRuns, prophetExact);
  }

  public PairedMeans of(Objective figure) {
    return figure == Objective.REVENUE ? revenue : welfare;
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
