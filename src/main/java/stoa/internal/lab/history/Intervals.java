package stoa.internal.lab.history;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import stoa.internal.engine.simulation.Estimate;
import stoa.internal.engine.simulation.RunningMean;

/** Estimates from a figure for each episode. Episodes are few, so intervals are Student's. */
final class Intervals {
  private Intervals() {}

  static Estimate sum(double[] figures) {
    var spread = new RunningMean();
    Arrays.stream(figures).forEach(spread::add);
    double widening =
        new TDistribution(null, Math.max(1, figures.length - 1)).inverseCumulativeProbability(0.975)
            / new NormalDistribution(null, 0, 1).inverseCumulativeProbability(0.975);
    return new Estimate(
        Arrays.stream(figures).sum(), widening * spread.estimate().error() * figures.length);
  }

  /** One sum over another, with its error by the delta method; 0 if the other is. */
  static Estimate ratio(double[] parts, double[] wholes) {
    double whole = Arrays.stream(wholes).sum();
    if (whole == 0) {
      return new Estimate(0, 0);
    }
    double ratio = Arrays.stream(parts).sum() / whole;
    return new Estimate(
        ratio,
        sum(IntStream.range(0, parts.length)
                .mapToDouble(at -> (parts[at] - ratio * wholes[at]) / whole)
                .toArray())
            .error());
  }
}
