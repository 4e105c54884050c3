package stoa.internal.engine.preset;

import stoa.internal.engine.shadow.Proposing;
import stoa.internal.market.Objective;

/** The ways of setting prices that a preset may name. */
public enum Algorithm {
  PIVOTAL,
  PIVOTAL_DISCARD,
  PIVOTAL_VERTEX,
  INDEPENDENT,
  PHILOSOPHER,
  FORECAST,
  ADAPTIVE,
  BID_PRICE,
  BALANCED,
  GREEDY,
  FIXED,
  AUTO;

  /** Whether its prices follow a shadow's chances. */
  public boolean shadows() {
    return this == PIVOTAL
        || this == PIVOTAL_DISCARD
        || this == PIVOTAL_VERTEX
        || this == INDEPENDENT;
  }

  /** Whether it takes units off the market unsold. */
  public boolean withdraws() {
    return this == PIVOTAL_DISCARD || this == PIVOTAL_VERTEX || this == INDEPENDENT;
  }

  /** Whether its prices depend on what has sold when, and not on the stock alone. */
  public boolean learns() {
    return this == ADAPTIVE;
  }

  /** Whether a preset may set epsilon and delta. */
  public boolean scales() {
    return this == PIVOTAL || this == PIVOTAL_DISCARD;
  }

  /** Whether it can aim at revenue. The others always aim at welfare. */
  public boolean aimsAtRevenue() {
    return this == PHILOSOPHER
        || this == FORECAST
        || this == ADAPTIVE
        || this == BID_PRICE
        || this == FIXED
        || this == AUTO;
  }

  Proposing proposing() {
    return this == INDEPENDENT ? Proposing.INDEPENDENT : Proposing.PIVOTAL;
  }

  /** Whether {@code auto} may take it for want of a better; {@code greedy} gives revenue away. */
  public boolean isSafeFor(Objective objective) {
    return this != GREEDY || objective == Objective.WELFARE;
  }

  /** Whether it cannot price bundles. */
  boolean matchesSingleItems() {
    return shadows() || this == BALANCED;
  }
}
