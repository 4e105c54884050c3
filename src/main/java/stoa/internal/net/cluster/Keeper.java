package stoa.internal.net.cluster;

import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.runtime.LocalExchange;
import stoa.internal.trading.runtime.OpenedMarket;
import stoa.internal.trading.runtime.Venue;

/** Keeps in memory the open markets that this node owns, and no others. */
final class Keeper {
  private static final long RETRY_MS = 1000;

  private final Venue venue;
  private final Ownership ownership;
  private final LocalExchange local;
  private final Desk desk;
  private final Patrol patrol;
  private long recoverAt = Long.MAX_VALUE;

  Keeper(Venue venue, Ownership ownership) {
    this.venue = venue;
    this.ownership = ownership;
    local = new LocalExchange(venue, this::fenced);
    desk = new Desk(venue.context(), local, ownership);
    patrol = new Patrol(venue, desk, local::held, this::fenced);
    patrol.next();
  }

  Desk desk() {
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
    recoverAt = Math.min(recoverAt, Venue.now() + RETRY_MS);
  }
}
