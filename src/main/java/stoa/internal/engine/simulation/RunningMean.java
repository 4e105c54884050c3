package stoa.internal.engine.simulation;

/** A running mean and variance (Welford's method) that can be merged with another. */
public final class RunningMean {
  private static final double Z_95 = 1.959964;

  private long count;
  private double mean;
  private double squares;

  public void add(double sample) {
    double step = sample - mean;
    mean += step / ++count;
    squares += step * (sample - mean);
  }

  void merge(RunningMean other) {
    if (other.count > 0) {
      double step = other.mean - mean;
      double share = (double) other.count / (count + other.count);
      squares += other.squares + step * step * count * share;
      mean += step * share;
      count += other.count;
    }
  }

  public Estimate estimate() {
    return new Estimate(mean, count < 2 ? 0 : Z_95 * Math.sqrt(squares / (count - 1) / count));
  }
}
