package stoa.internal.trading.runtime;

import stoa.internal.engine.draws.Secret;
import stoa.internal.market.Mechanism;
import stoa.internal.trading.log.HashChain;
import stoa.internal.trading.turns.Ledger;

/** A market ready to trade, whose log ends at {@code chain}. */
public record OpenedMarket(HashChain chain, Ledger ledger, Secret secret, Mechanism mechanism) {
  public String id() {
    return ledger.terms().market();
  }
}
