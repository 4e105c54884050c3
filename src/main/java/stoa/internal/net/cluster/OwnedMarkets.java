package stoa.internal.net.cluster;

import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.runtime.LocalMarkets;
import stoa.internal.trading.runtime.OpenedMarket;
import stoa.internal.trading.runtime.RuntimeContext;

/** Keeps in memory the open markets that this node owns, and no others. */
final class OwnedMarkets {
  private static final long RETRY_MS = 1000;

  private final RuntimeContext venue;
  private final Ownership ownership;
  private final LocalMarkets local;
  private final OwnerGateway desk;
  private final StaleOwnerCheck patrol;
  private long recoverAt = Long.MAX_VALUE;

  OwnedMarkets(RuntimeContext venue, Ownership ownership) {
    this.venue = venue;
    this.ownership = ownership;
    local = new LocalMarkets(venue, this::fenced);
    desk = new OwnerGateway(venue.context(), local, ownership);
    patrol = new StaleOwnerCheck(venue, desk, local::held, this::fenced);
    patrol.next();
  }

  OwnerGateway desk() {
    return desk;
  }

  void adopt(OpenedMarket market) {
    if (ownership.mine(market.id())) {
      local.adopt(market);
    }
  }

  void tick(long now) {
    if (ownership.look()) {
      local.held().stream().filter(market -> !ownership.mine(market)).forEach(desk::giveUp);
      recoverAt = now;
    }
    if (now >= recoverAt) {
      recoverAt = Long.MAX_VALUE;
      venue
          .ask(Journal::openMarkets)
          .onComplete(
              open -> open.stream().filter(ownership::mine).forEach(local::recover),
              failure -> recoverSoon());
    }
  }

  void stop() {
    patrol.stop();
    local.held().forEach(desk::giveUp);
  }

  private void fenced(String market) {
    ownership.fenced();
    desk.giveUp(market);
    recoverSoon();
  }

  private void recoverSoon() {
    recoverAt = Math.min(recoverAt, RuntimeContext.now() + RETRY_MS);
  }
}
