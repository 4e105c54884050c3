package stoa.internal.trading.turns;

import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.Preset;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Scenario;

/**
 * All that is fixed when a market opens, its secret aside.
 *
 * @param mechanism the preset that sets prices; for {@code auto}, the one chosen
 * @param pricing the version of the pricing code that opened the market
 */
public record Terms(String market, Rules rules, Preset mechanism, Plan plan, int pricing) {
  /** Raise this whenever any mechanism's lottery or withdrawals change for the same plan. */
  public static final int PRICING = 1;

  public Scenario scenario() {
    return plan.scenario();
  }

  public Mechanism buildMechanism() {
    return new MechanismFactory(plan).build(mechanism).mechanism();
  }
}
