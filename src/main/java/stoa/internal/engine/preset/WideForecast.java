package stoa.internal.engine.preset;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import stoa.internal.engine.choice.PriceGrid;
import stoa.internal.engine.mechanism.PriceRounding;
import stoa.internal.engine.mechanism.Schedule;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.simulation.PairedMeans;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.engine.simulation.Sampler;
import stoa.internal.market.Logarithm;
import stoa.internal.market.PriceList;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/**
 * {@code forecast} where a buyer chooses among many items.
 *
 * <p>A forecast takes the items' stocks as independent, and among many close substitutes they are
 * not: it then prices the best of them too low, where the LP's duals do not. So some blends of the
 * two are tried on the same sampled buyers, and the best is kept. That costs about as much again.
 */
final class WideForecast {
  /** Up to this many options a type, a blend was not found to gain anything. */
  private static final int NARROW = 12;

  /**
   * The weights of the forecast and of the duals. Duals a little lowered serve the marginal buyer.
   */
  private static final double[][] BLENDS = {{0.5, 0.5}, {0.25, 0.75}, {0, 0.97}};

  private WideForecast() {}

  static boolean suits(Scenario scenario) {
    return !scenario.hasBundles()
        && scenario.buyers().stream()
            .flatMap(period -> period.types().stream())
            .anyMatch(type -> type.values().size() > NARROW);
  }

  /** The best for the objective of two schedules and their blends. */
  static Schedule of(Edges edges, Schedule forecast, Schedule duals, Progress progress) {
    Scenario scenario = edges.scenario();
    var rounding = new PriceRounding(edges, PriceGrid.EVERYDAY_DIGITS, Logarithm.STRICT);
    var candidates = new ArrayList<>(List.of(forecast, duals));
    for (double[] weights : BLENDS) {
      candidates.add(
          (step, item, units) -> {
            double floor = scenario.item(item).floor();
            double first = forecast.price(step, item, units);
            double second = duals.price(step, item, units);
            return first + second == PriceList.NOT_OFFERED
                ? second
                : rounding.price(
                    item, weights[0] * (first - floor) + weights[1] * (second - floor));
          });
    }
    PairedMeans means =
        new Sampler(
                scenario,
                MechanismFactory.PLANNING_SEED + 3,
                Math.max(20, Sampler.affordableRuns(edges, 8000) / 4))
            .reporting(progress)
            .sample(
                candidates.stream().<Policy>map(each -> new Policy.Posted("", each)).toList(),
                false)
            .of(scenario.objective());
    return candidates.get(
        IntStream.range(0, candidates.size())
            .reduce((best, next) -> means.lead(next, best).mean() > 0 ? next : best)
            .orElseThrow());
  }
}
