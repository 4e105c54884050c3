package stoa.internal.net.cluster;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.vertx.core.Future;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import stoa.internal.trading.runtime.BuyerConnection;
import stoa.internal.trading.runtime.Markets;
import stoa.internal.trading.runtime.OpenedMarket;
import stoa.internal.trading.runtime.Query;
import stoa.internal.trading.runtime.RuntimeContext;
import stoa.internal.trading.turns.Request;

/** The markets of a whole cluster. Every request takes the same path, even to this node's own. */
final class ClusterMarkets implements Markets, Router {
  private static final long TICK_MS = 100;

  private final RuntimeContext venue;
  private final Ownership ownership;
  private final OwnedMarkets keeper;
  private final NodeChannels switchboard;
  private final Counter retries;
  private final Map<Long, BuyerForwarder> relays = new HashMap<>();
  private long timer = -1;
  private boolean stopped;

  ClusterMarkets(RuntimeContext venue, Network network) {
    this.venue = venue;
    ownership = new Ownership(network, RuntimeContext::now);
    keeper = new OwnedMarkets(venue, ownership);
    switchboard = new NodeChannels(venue.context(), network, keeper.desk());
    retries = venue.meters().counter("stoa.cluster.retries");
    Gauge.builder("stoa.cluster.members", () -> ownership.members().size())
        .register(venue.meters());
  }

  @Override
  public Future<Void> start() {
    timer = venue.vertx().setPeriodic(TICK_MS, unused -> tick());
    tick();
    return switchboard.start();
  }

  private void tick() {
    long now = RuntimeContext.now();
    keeper.tick(now);
    switchboard.tick(now, ownership.members());
  }

  /** If another node owns it, that one reads it from the journal at the first query. */
  @Override
  public void adopt(OpenedMarket market) {
    keeper.adopt(market);
  }

  @Override
  public Future<String> ask(String market, Query query) {
    return RetriedQuery.ask(this, market, query);
  }

  @Override
  public void submit(String market, BuyerConnection line, Request request, Runnable done) {
    BuyerForwarder relay =
        relays.computeIfAbsent(line.id(), unused -> new BuyerForwarder(this, market, line));
    if (request instanceof Request.Disconnect) {
      relays.remove(line.id());
    }
    relay.submit(request, done);
  }

  @Override
  public OutgoingCalls.Call call(String market, Consumer<Frame> caller) {
    return switchboard.to(ownership.owner(market)).call(caller);
  }

  @Override
  public void retry(long delayMs, Runnable attempt) {
    retries.increment();
    venue
        .vertx()
        .setTimer(
            delayMs,
            unused -> {
              if (!stopped) {
                attempt.run();
              }
            });
  }

  @Override
  public void stop() {
    stopped = true;
    venue.vertx().cancelTimer(timer);
    ownership.retire();
    keeper.stop();
    switchboard.close();
  }
}
