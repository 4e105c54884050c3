package stoa.internal.trading.runtime;

import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;
import stoa.internal.market.Lottery;
import stoa.internal.market.Mechanism;
import stoa.internal.trading.log.BrokenLog;
import stoa.internal.trading.log.LogReader;
import stoa.internal.trading.log.LogSource;
import stoa.internal.trading.log.OpenedMarket;
import stoa.internal.trading.turns.Event;
import stoa.internal.trading.turns.Ledger;

/** Reads a market back from its log. */
final class Recovery {
  private Recovery() {}

  /** Reads it, building its mechanism only if it is open and none is {@code known}. */
  static OpenedMarket read(LogSource log, Secret secret, @Nullable Mechanism known) {
    var reader = new LogReader();
    log.forEach(
        line -> {
          if (reader.read(line) instanceof Event.Opened opened
              && !secret.opening().commitment(opened.termsHash()).equals(opened.commitment())) {
            throw new BrokenLog(1, "the stored secret is not the one committed to");
          }
        });
    Ledger ledger = reader.ledger();
    Mechanism mechanism =
        ledger.closed()
            ? (step, stock) -> Lottery.NOTHING
            : known != null ? known : ledger.terms().buildMechanism();
    return new OpenedMarket(reader.chain(), ledger, secret, mechanism);
  }
}
