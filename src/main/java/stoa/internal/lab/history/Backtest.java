package stoa.internal.lab.history;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import stoa.internal.engine.simulation.Estimate;
import stoa.internal.engine.simulation.Hindsight;
import stoa.internal.engine.simulation.Parallel;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.Item;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Objective;
import stoa.internal.market.Scenario;

/**
 * Real episodes to replay against the mechanisms of a scenario that never saw them.
 *
 * @param best by episode, the welfare of the best allocation in hindsight
 */
public record Backtest(
    Scenario scenario, List<Episode> episodes, String seed, List<BigDecimal> best) {
  /** Enough to keep every cent and to drop the noise of adding doubles. */
  private static final MathContext DIGITS = new MathContext(13);

  /**
   * One mechanism's outcomes, by episode.
   *
   * @param sold by item, the units sold in all episodes; an item that sold none is left out
   */
  public record Result(String mechanism, List<Outcome> outcomes, Map<Integer, Integer> sold) {

    public Outcome total() {
      return outcomes.stream().reduce(Outcome.NOTHING, Outcome::plus);
    }

    /** The total of welfare or revenue, with its error. */
    public Estimate total(Objective figure) {
      return Intervals.sum(each(figure));
    }

    /** The total less another mechanism's, with the error of the difference episode by episode. */
    public Estimate over(Result other, Objective figure) {
      return Intervals.sum(
          IntStream.range(0, outcomes.size())
              .mapToDouble(
                  at ->
                      outcomes
                          .get(at)
                          .of(figure)
                          .subtract(other.outcomes.get(at).of(figure))
                          .doubleValue())
              .toArray());
    }

    public double[] each(Objective figure) {
      return outcomes.stream().mapToDouble(outcome -> outcome.of(figure).doubleValue()).toArray();
    }
  }

  /** Works out the hindsight of episodes whose items are the scenario's. */
  public static Backtest of(Scenario scenario, List<Episode> episodes, String seed) {
    return new Backtest(
        scenario, episodes, seed, eachOf(episodes, episode -> hindsight(scenario, episode)));
  }

  /** Takes every episode's buyers through a mechanism. */
  public Result replay(Policy.Posted policy) {
    var sold = new ConcurrentHashMap<Integer, Integer>();
    List<Outcome> outcomes =
        eachOf(
            episodes,
            episode -> {
              var run = new EpisodeRun(scenario, policy.mechanism(), seed, episode);
              run.purchases()
                  .forEach(
                      purchase ->
                          purchase.items().stream()
                              .forEach(item -> sold.merge(item, 1, Integer::sum)));
              return run.outcome();
            });
    return new Result(policy.name(), outcomes, Map.copyOf(sold));
  }

  private static <T> List<T> eachOf(List<Episode> episodes, Function<Episode, T> job) {
    return Parallel.map(
        episodes.size(),
        Runtime.getRuntime().availableProcessors(),
        at -> job.apply(episodes.get(at)));
  }

  /** How some items' prices and stock moved under one mechanism. */
  public ItemTimeline timeline(Mechanism mechanism, List<Integer> items) {
    return ItemTimeline.of(scenario, mechanism, seed, episodes, items);
  }

  private static BigDecimal hindsight(Scenario scenario, Episode episode) {
    // Taking the richest first lets the matching turn most of the rest away at once.
    List<BuyerValues> buyers =
        episode.arrivals().stream()
            .map(Arrival::options)
            .filter(values -> values.size() > 0)
            .sorted(Comparator.comparingDouble(values -> -WantedItems.most(values)))
            .toList();
    return new BigDecimal(Hindsight.of(scenario, buyers).welfare(), DIGITS).stripTrailingZeros();
  }

  public BigDecimal hindsight() {
    return best.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** The most that the buyers' whole values could add up to, which no revenue can pass. */
  public BigDecimal hindsightWithFloors() {
    if (scenario.items().stream().allMatch(item -> item.floor() == 0)) {
      return hindsight();
    }
    List<Item> free =
        scenario.items().stream().map(item -> new Item(item.id(), item.supply())).toList();
    return of(scenario.withItems(free), episodes, seed).hindsight();
  }

  /** The sum of the buyers' values: in a record of sales, what they really paid. */
  public BigDecimal paid() {
    return episodes.stream().map(Episode::paid).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** Welfare as a share of hindsight, with the error that comes from having only these episodes. */
  public Estimate share(Result result) {
    return new Estimate(
        share(result.total().welfare(), hindsight()),
        Intervals.ratio(
                result.each(Objective.WELFARE),
                best.stream().mapToDouble(BigDecimal::doubleValue).toArray())
            .error());
  }

  public double share(Result result, int episode) {
    return share(result.outcomes().get(episode).welfare(), best.get(episode));
  }

  public static double share(BigDecimal welfare, BigDecimal hindsight) {
    return hindsight.signum() == 0 ? 1 : welfare.doubleValue() / hindsight.doubleValue();
  }
}
