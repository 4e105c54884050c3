package stoa.internal.engine.preset;

import stoa.internal.engine.choice.PriceGrid;
import stoa.internal.engine.itemwise.FluidPrices;
import stoa.internal.engine.itemwise.TableForecast;
import stoa.internal.engine.mechanism.BidPrice;
import stoa.internal.engine.mechanism.Forecast;
import stoa.internal.engine.mechanism.PriceRounding;
import stoa.internal.engine.mechanism.ScaledDown;
import stoa.internal.engine.mechanism.Schedule;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.simulation.Sampler;
import stoa.internal.market.Logarithm;
import stoa.internal.market.Objective;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/** Picks, for each mechanism that posts a table of prices, the method that suits the market. */
record PriceTables(Plan plan, Logarithm logarithm, Progress progress) {
  /**
   * Version 1 has no blend for wide markets, and no shortcut for deep stock or for want of choice.
   */
  Schedule forecast(int pricing) {
    Scenario scenario = plan.scenario();
    boolean wide = pricing > 1 && WideForecast.suits(scenario);
    // Rounds against a few sampled runs do badly among many substitutes.
    Schedule forecast =
        scenario.isPlain() || (wide && scenario.objective() == Objective.WELFARE)
            ? byMeanOdds(pricing)
            : TableForecast.of(plan, progress);
    return wide ? WideForecast.of(plan.edges(), forecast, bidPrice(), progress) : forecast;
  }

  private Schedule byMeanOdds(int pricing) {
    Edges edges = plan.edges();
    int factor = pricing == 1 ? 1 : ScaledDown.factor(edges, edges.hasChoice() ? 4e5 : 1e7);
    return factor == 1
        ? new Forecast(edges, logarithm, pricing > 1, progress)
        : new ScaledDown(
            plan.scenario(),
            factor,
            small -> new Forecast(new Edges(small), logarithm, true, progress));
  }

  Schedule bidPrice() {
    Scenario scenario = plan.scenario();
    if (scenario.objective() == Objective.REVENUE || scenario.hasBundles()) {
      return FluidPrices.of(plan, progress);
    }
    var duals = new BidPrice(plan, logarithm);
    return scenario.isPlain() ? duals : FluidPrices.of(scenario, duals::worth, progress);
  }

  /** Feldman, Gravin and Lucier's static prices: half of what the prophet gets from a unit. */
  Schedule balanced() {
    Edges edges = plan.edges();
    double[] welfare =
        new Sampler(
                plan.scenario(),
                MechanismFactory.PLANNING_SEED,
                Sampler.affordableRuns(edges, 50_000) / 10)
            .reporting(progress)
            .prophetByItem();
    var rounding = new PriceRounding(edges, PriceGrid.EVERYDAY_DIGITS, logarithm);
    return (step, item, units) -> rounding.price(item, welfare[item] / edges.supply(item) / 2);
  }
}
