package stoa.internal.net.cluster;

import java.util.List;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.runtime.LocalMarkets;
import stoa.internal.trading.runtime.Machine;
import stoa.internal.trading.runtime.Moment;
import stoa.internal.trading.runtime.RuntimeContext;

/** Keeps in memory the open markets that this node owns, and no others. */
final class OwnedMarkets {
  private static final long RETRY_MS = 1000;

  private final RuntimeContext runtime;
  private final Ownership ownership;
  private final LocalMarkets local;
  private final OwnerGateway gateway;
  private final StaleOwnerCheck staleCheck;
  private long recoverAt = Long.MAX_VALUE;
  private int listing;

  OwnedMarkets(RuntimeContext runtime, Ownership ownership) {
    this.runtime = runtime;
    this.ownership = ownership;
    local = new LocalMarkets(runtime, this::fenced);
    gateway = new OwnerGateway(runtime.context(), local, ownership);
    staleCheck = new StaleOwnerCheck(runtime, gateway, local::held, this::fenced);
    staleCheck.next();
  }

  OwnerGateway gateway() {
    return gateway;
  }

  void adopt(Machine market) {
    if (ownership.mine(market.id())) {
      local.adopt(market);
    }
  }

  void tick(long now) {
    if (ownership.look()) {
      local.recover(List.of());
      local.held().stream().filter(market -> !ownership.mine(market)).forEach(gateway::giveUp);
      recoverAt = now;
    }
    if (now >= recoverAt) {
      recoverAt = Long.MAX_VALUE;
      listing++;
      runtime
          .ask(Journal::openMarkets)
          .andThen(unused -> listing--)
          .onComplete(
              open -> local.recover(open.stream().filter(ownership::mine).toList()),
              failure -> recoverSoon());
    }
  }

  boolean ready() {
    return !ownership.resting() && recoverAt == Long.MAX_VALUE && listing == 0 && local.ready();
  }

  void stop() {
    staleCheck.stop();
    local.recover(List.of());
    local.held().forEach(gateway::giveUp);
  }

  private void fenced(String market) {
    ownership.fenced();
    gateway.giveUp(market);
    recoverSoon();
  }

  private void recoverSoon() {
    recoverAt = Math.min(recoverAt, Moment.steadyNow() + RETRY_MS);
  }
}
