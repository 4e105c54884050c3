package stoa.internal.engine.simulation;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * How several mechanisms did on one market.
 *
 * @param philosopher the optimal online welfare, where it could be computed
 * @param results in the order asked for
 */
public record Comparison(
    Sampler sampler,
    double upperBound,
    OptionalDouble philosopher,
    Estimate prophet,
    List<Result> results,
    List<String> notes) {
  /**
   * One mechanism's figures.
   *
   * @param share of the philosopher's welfare, or else of the upper bound
   * @param leads this mechanism's welfare less each one's, in the order of the results
   */
  public record Result(
      String mechanism,
      Estimate welfare,
      double share,
      Takings takings,
      boolean exact,
      double seconds,
      List<Estimate> leads) {}

  /** The position of the result with the most welfare. */
  public int best() {
    return IntStream.range(0, results.size())
        .reduce((a, b) -> results.get(b).welfare().mean() > results.get(a).welfare().mean() ? b : a)
        .orElse(0);
  }

  /** What shares are shares of. */
  public String benchmark() {
    return philosopher.isPresent() ? "philosopher" : "LP bound";
  }
}
