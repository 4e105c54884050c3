package stoa.internal.trading.shop;

import java.util.Map;
import stoa.internal.engine.preset.Preset;
import stoa.internal.market.Scenario;

/**
 * What a new plan is to start from. It is a copy, so the planning can go on while the shop trades.
 *
 * @param after the commitment of the plan that it is to replace
 * @param newSeason whether the demand comes from a scenario that the log does not have yet
 */
public record PlanRequest(
    String after,
    RemainingDemand demand,
    boolean newSeason,
    Map<String, Integer> stock,
    Preset mechanism) {
  /** How long a shop whose plan failed is left before it is tried again unasked. */
  public static final long RETRY_MS = 30_000;

  /** The scenario to plan. Making it takes time in proportion to its size. */
  public Scenario scenario() {
    return demand.with(stock);
  }
}
