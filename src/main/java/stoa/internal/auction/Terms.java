package stoa.internal.auction;

import stoa.internal.catalog.Catalog;
import stoa.internal.catalog.Preset;
import stoa.internal.market.Scenario;
import stoa.internal.mechanism.Mechanism;
import stoa.internal.plan.Plan;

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
    return new Catalog(plan).build(mechanism).mechanism();
  }
}
