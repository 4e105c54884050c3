package stoa.internal.trading.log;

import java.util.function.Consumer;
import stoa.internal.engine.draws.Secret;
import stoa.internal.market.Mechanism;
import stoa.internal.trading.turns.Event;
import stoa.internal.trading.turns.Ledger;
import stoa.internal.trading.turns.Terms;

/** A market ready to trade, whose log ends at {@code chain}. */
public record OpenedMarket(HashChain chain, Ledger ledger, Secret secret, Mechanism mechanism) {
  /** Opens a new market at this time, and gives {@code log} its first line. */
  public static OpenedMarket open(
      Terms terms, Secret secret, Mechanism mechanism, long time, Consumer<String> log) {
    Event.Opened opened = HashChain.opening(terms, secret);
    var chain = new HashChain();
    log.accept(chain.write(opened, time));
    return new OpenedMarket(chain, new Ledger(opened), secret, mechanism);
  }
}
