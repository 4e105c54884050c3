package stoa.internal.trading.runtime;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.vertx.core.Future;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.log.LoggedAuction;
import stoa.internal.trading.turns.Request;

/** The markets that this server runs. A closed one stays in memory only while it is asked about. */
public final class LocalMarkets implements Markets {
  private static final Logger LOG = System.getLogger("stoa");

  private final RuntimeContext venue;
  private final Map<String, MarketRunner> hosts = new HashMap<>();
  private final MarketRunner.Owner owner;
  private boolean stopped;

  /** Creates it; {@code whenFenced} hears of each market that another server has written to. */
  public LocalMarkets(RuntimeContext venue, Consumer<String> whenFenced) {
    this.venue = venue;
    Counter events = venue.meters().counter("stoa.events");
    Counter offers = venue.meters().counter("stoa.offers");
    Counter sales = venue.meters().counter("stoa.sales");
    Gauge.builder(
            "stoa.markets.open",
            () -> hosts.values().stream().filter(MarketRunner::trading).count())
        .register(venue.meters());
    Gauge.builder("stoa.markets.held", hosts::size).register(venue.meters());
    owner =
        new MarketRunner.Owner() {
          @Override
          public void traded(LoggedAuction.Turn turn) {
            events.increment(turn.lines().size());
            offers.increment(turn.offers());
            sales.increment(turn.sales());
          }

          @Override
          public void idle(String market) {
            release(market);
          }

          @Override
          public void fenced(String market) {
            LOG.log(Level.WARNING, "market " + market + " was written to by another server");
            whenFenced.accept(market);
          }
        };
  }

  @Override
  public Future<Void> start() {
    return venue
        .ask(Journal::openMarkets)
        .onSuccess(open -> open.forEach(this::recover))
        .mapEmpty();
  }

  public void recover(String market) {
    host(market).recover();
  }

  public Set<String> held() {
    return Set.copyOf(hosts.keySet());
  }

  public void release(String market) {
    MarketRunner host = hosts.remove(market);
    if (host != null) {
      host.stop();
    }
  }

  @Override
  public void adopt(OpenedMarket market) {
    // An eager client may have made a host read it from the journal already.
    if (!hosts.containsKey(market.id())) {
      host(market.id()).adopt(market);
    }
  }

  @Override
  public Future<String> ask(String market, Query query) {
    return host(market).ask(query);
  }

  @Override
  public void submit(String market, BuyerConnection line, Request request, Runnable done) {
    if (request instanceof Request.Disconnect && !hosts.containsKey(market)) {
      done.run();
    } else {
      host(market).submit(line, request, done);
    }
  }

  @Override
  public void stop() {
    stopped = true;
    held().forEach(this::release);
  }

  private MarketRunner host(String market) {
    MarketRunner host = hosts.computeIfAbsent(market, id -> new MarketRunner(id, venue, owner));
    if (stopped) {
      // A late request must not take a market up again.
      host.stop();
    }
    return host;
  }
}
