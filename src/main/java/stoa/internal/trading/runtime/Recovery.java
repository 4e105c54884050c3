package stoa.internal.trading.runtime;

import io.vertx.core.Future;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Mechanism;
import stoa.internal.trading.log.BrokenLog;
import stoa.internal.trading.log.LogReader;
import stoa.internal.trading.log.LogSource;
import stoa.internal.trading.log.OpenedMarket;
import stoa.internal.trading.turns.Event;
import stoa.internal.trading.turns.Terms;

/**
 * Brings one market into memory in two parts: its log, and then its mechanism, which may take far
 * longer and which a market that only has to close can do without.
 */
final class Recovery {
  private static final Mechanism NOT_PRICED =
      (step, stock) -> {
        throw new BrokenInvariant("a market that was not priced made an offer");
      };

  private final String id;
  private final RuntimeContext runtime;
  private Pricings.@Nullable Lease lease;

  Recovery(String id, RuntimeContext runtime) {
    this.id = id;
    this.runtime = runtime;
  }

  /** The market as its log leaves it, with no mechanism yet. */
  Future<OpenedMarket> read() {
    return runtime
        .header(id)
        .compose(header -> runtime.readLog(id, log -> read(log, header.secret())));
  }

  private OpenedMarket read(LogSource log, Secret secret) {
    var reader = new LogReader(runtime.pricings()::share);
    log.forEach(
        line -> {
          if (reader.read(line) instanceof Event.Opened opened
              && !secret.opening().commitment(opened.termsHash()).equals(opened.commitment())) {
            throw new BrokenLog(1, "the stored secret is not the one committed to");
          }
        });
    return new OpenedMarket(reader.chain(), reader.ledger(), secret, NOT_PRICED);
  }

  /** The market with its mechanism; or without, if {@link #release} comes first. */
  Future<OpenedMarket> price(OpenedMarket market) {
    Terms terms = market.ledger().terms();
    Pricings.Lease mine =
        lease != null
            ? lease
            : runtime.pricings().restore(terms.plan(), terms.mechanism(), terms.servedPricing());
    lease = mine;
    return mine.pricing()
        .map(pricing -> with(market, pricing.built().mechanism()))
        .recover(
            failure -> {
              if (!mine.equals(lease)) {
                return Future.succeededFuture(unpriced(market));
              }
              release();
              // It applied when the market opened, and only the heap can have changed that.
              return Future.failedFuture(
                  failure instanceof Inapplicable
                      ? Refusal.heapShort(
                          "the server's heap is too small for this market's mechanism")
                      : failure);
            });
  }

  boolean priced() {
    return lease != null && lease.pricing().succeeded();
  }

  /** Lets the mechanism go, or stops waiting for it. */
  void release() {
    Pricings.Lease held = lease;
    lease = null;
    if (held != null) {
      held.release();
    }
  }

  static OpenedMarket unpriced(OpenedMarket market) {
    return with(market, NOT_PRICED);
  }

  private static OpenedMarket with(OpenedMarket market, Mechanism mechanism) {
    return new OpenedMarket(market.chain(), market.ledger(), market.secret(), mechanism);
  }
}
