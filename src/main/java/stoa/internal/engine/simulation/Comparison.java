package stoa.internal.engine.simulation;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import stoa.internal.market.Objective;

/**
 * How several mechanisms did on one market.
 *
 * @param upperBound the LP's bound on welfare
 * @param bound the tightest bound on any online policy, for the objective
 * @param philosopher the online optimum for the objective, where it could be computed
 * @param results in the order asked for
 */
public record Comparison(
    Sampler sampler,
    double upperBound,
    double bound,
    OptionalDouble philosopher,
    ProphetFigure prophet,
    List<Result> results,
    List<String> notes) {
  /**
   * A mechanism's welfare or revenue.
   *
   * @param leads this less each mechanism's, in the order of the results
   */
  public record Figure(Estimate estimate, List<Estimate> leads) {}

  /**
   * One mechanism's figures.
   *
   * @param share for the objective, of the {@link #benchmark}
   */
  public record Result(
      String mechanism,
      Figure welfare,
      Figure revenue,
      double share,
      Takings takings,
      boolean exact,
      double seconds) {
    public Figure of(Objective figure) {
      return figure == Objective.REVENUE ? revenue : welfare;
    }
  }

  public Objective objective() {
    return sampler.scenario().objective();
  }

  /** A result's figure for the objective. */
  public Estimate score(Result result) {
    return result.of(objective()).estimate();
  }

  public double shareOfBound(Result result) {
    return bound > 0 ? score(result).mean() / bound : 1;
  }

  /** The position of the result that does best for the objective. */
  public int best() {
    return IntStream.range(0, results.size())
        .reduce((a, b) -> score(results.get(b)).mean() > score(results.get(a)).mean() ? b : a)
        .orElse(0);
  }

  /** What shares are shares of. */
  public String benchmark() {
    return philosopher.isPresent()
        ? "philosopher"
        : sampler.scenario().isPlain() ? "LP bound" : "bound";
  }
}
