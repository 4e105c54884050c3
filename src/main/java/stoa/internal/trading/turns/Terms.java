package stoa.internal.trading.turns;

import java.util.Set;
import stoa.internal.engine.draws.MarketDraws;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.preset.Preset;
import stoa.internal.engine.preset.PricingVersions;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.Scenario;

/**
 * All that is fixed when a market opens, its secret aside.
 *
 * @param mechanism the preset that sets prices; for {@code auto}, the one chosen
 * @param pricing the version of that mechanism's pricing, as {@link PricingVersions} counts them
 * @param attended the steps whose values are dealt given that a buyer comes, as a game's players'
 *     are
 */
public record Terms(
    String market, Rules rules, Preset mechanism, Plan plan, int pricing, Set<Integer> attended) {
  public Terms {
    attended = Set.copyOf(attended);
  }

  public Terms(String market, Rules rules, Preset mechanism, Plan plan, int pricing) {
    this(market, rules, mechanism, plan, pricing, Set.of());
  }

  /** The terms of a new market, which gets its mechanism's latest pricing. */
  public Terms(String market, Rules rules, Preset mechanism, Plan plan) {
    this(market, rules, mechanism, plan, PricingVersions.forNewMarkets(mechanism.algorithm()));
  }

  /** The values that a dealing market gives the buyer of a step. */
  public BuyerValues deal(MarketDraws draws, int step) {
    return attended.contains(step) ? draws.valuesGivenBuyer(step) : draws.values(step);
  }

  public Scenario scenario() {
    return plan.scenario();
  }

  /** The version of its pricing, which is refused unless this release has it. */
  public int servedPricing() {
    PricingVersions.of(mechanism.algorithm()).requireKnown(pricing);
    return pricing;
  }
}
