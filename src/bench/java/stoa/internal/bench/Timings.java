package stoa.internal.bench;

import java.time.Duration;
import java.util.Arrays;

/** Measured times, in seconds. Not for several threads. */
final class Timings {
  private double[] seconds = new double[1024];
  private int count;

  /** Times a job again and again, until it has run {@code least} times and the time is up. */
  static Timings of(int least, Duration duration, Runnable job) {
    var timings = new Timings();
    long end = System.nanoTime() + duration.toNanos();
    while (timings.count < least || System.nanoTime() < end) {
      timings.time(job);
    }
    return timings;
  }

  void time(Runnable job) {
    long start = System.nanoTime();
    job.run();
    addSince(start);
  }

  /** Adds the time since a reading of {@link System#nanoTime}. */
  void addSince(long start) {
    add((System.nanoTime() - start) / 1e9);
  }

  void add(double time) {
    if (count == seconds.length) {
      seconds = Arrays.copyOf(seconds, 2 * count);
    }
    seconds[count++] = time;
  }

  int count() {
    return count;
  }

  double median() {
    return quantile(0.5);
  }

  double quantile(double share) {
    Arrays.sort(seconds, 0, count);
    return count == 0 ? Double.NaN : seconds[Math.min(count - 1, (int) (share * count))];
  }
}
