package stoa.internal.trading.runtime;

import stoa.internal.engine.mechanism.Mechanism;
import stoa.internal.trading.log.Chain;
import stoa.internal.trading.turns.Ledger;
import stoa.internal.trading.turns.Secret;

/** A market ready to trade, whose log ends at {@code chain}. */
public record OpenedMarket(Chain chain, Ledger ledger, Secret secret, Mechanism mechanism) {
  public String id() {
    return ledger.terms().market();
  }
}
