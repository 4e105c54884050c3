package stoa.internal.trading.shop;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.plan.Solver;
import stoa.internal.engine.preset.Preset;
import stoa.internal.market.Scenario;

/**
 * What a new plan is to start from. Nothing in it changes, so the planning can go on while the shop
 * trades.
 *
 * @param outlook the shop as it was, under the plan that is to be replaced
 * @param newSeason whether the demand comes from a scenario that the log does not have yet
 * @param stock by item id, with the held units
 */
public record PlanRequest(
    Outlook outlook,
    RemainingDemand demand,
    boolean newSeason,
    @Nullable StockCount count,
    Map<String, Integer> stock,
    Preset mechanism,
    Solver solver) {
  /** How long a shop whose plan failed is left before it is tried again unasked. */
  public static final long RETRY_MS = 30_000;

  /** The scenario to plan. Making it takes time in proportion to its size. */
  public Scenario scenario() {
    Scenario season = newSeason ? demand.season() : outlook.plan().wholeSeason();
    return new RemainingDemand(season, demand.from(), demand.step()).with(stock);
  }
}
