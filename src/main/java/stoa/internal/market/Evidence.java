package stoa.internal.market;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What sales, and steps without one, tell about the demand. It adds up, so a cancelled sale can be
 * taken out again. The arrays have a place for each level of values that a {@link Learner} weighs.
 */
public final class Evidence {
  public static final Evidence NONE = new Evidence(0, new double[0], new double[0]);

  private final int sales;
  private final double[] logChance;
  private final double[] expected;

  /**
   * Takes the arrays over; a place that one lacks counts as 0.
   *
   * @param logChance the logarithm of the chance of those sales at their prices, up to a constant
   * @param expected the sales that the scenario's demand would have brought at the prices posted
   */
  public Evidence(int sales, double[] logChance, double[] expected) {
    this.sales = sales;
    this.logChance = logChance;
    this.expected = expected;
  }

  public int sales() {
    return sales;
  }

  public double logChance(int level) {
    return level < logChance.length ? logChance[level] : 0;
  }

  public double expected(int level) {
    return level < expected.length ? expected[level] : 0;
  }

  /** The number of places in the longer array. */
  public int levels() {
    return Math.max(logChance.length, expected.length);
  }

  /** This and another, counted so many times. */
  public Evidence plus(Evidence other, int times) {
    int levels = Math.max(levels(), other.levels());
    var sum = new Evidence(sales + times * other.sales, new double[levels], new double[levels]);
    for (int level = 0; level < levels; level++) {
      sum.logChance[level] = logChance(level) + times * other.logChance(level);
      sum.expected[level] = expected(level) + times * other.expected(level);
    }
    return sum;
  }

  /** What takes this out again. */
  public Evidence undone() {
    return NONE.plus(this, -1);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Evidence that
        && sales == that.sales
        && IntStream.range(0, Math.max(levels(), that.levels()))
            .allMatch(
                at -> logChance(at) == that.logChance(at) && expected(at) == that.expected(at));
  }

  @Override
  public int hashCode() {
    return sales;
  }
}
