package stoa.internal.exchange;

import stoa.internal.auction.Ledger;
import stoa.internal.auction.Secret;
import stoa.internal.log.Chain;
import stoa.internal.mechanism.Mechanism;

/** A market ready to trade, whose log ends at {@code chain}. */
public record OpenedMarket(Chain chain, Ledger ledger, Secret secret, Mechanism mechanism) {
  public String id() {
    return ledger.terms().market();
  }
}
