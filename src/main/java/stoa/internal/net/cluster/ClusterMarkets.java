package stoa.internal.net.cluster;

import io.micrometer.core.instrument.Counter;
import io.vertx.core.Future;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import stoa.internal.trading.runtime.Answer;
import stoa.internal.trading.runtime.BuyerConnection;
import stoa.internal.trading.runtime.Machine;
import stoa.internal.trading.runtime.Markets;
import stoa.internal.trading.runtime.Moment;
import stoa.internal.trading.runtime.Query;
import stoa.internal.trading.runtime.RuntimeContext;
import stoa.internal.trading.turns.Request;

/** The markets of a whole cluster. Every request takes the same path, even to this node's own. */
final class ClusterMarkets implements Markets, Router {
  private static final long TICK_MS = 100;

  private final RuntimeContext runtime;
  private final Ownership ownership;
  private final OwnedMarkets owned;
  private final NodeChannels channels;
  private final Counter retries;
  private final Map<Long, BuyerForwarder> forwarders = new HashMap<>();
  private long timer = -1;
  private boolean stopped;

  ClusterMarkets(RuntimeContext runtime, Network network) {
    this.runtime = runtime;
    ownership = new Ownership(network, Moment::steadyNow);
    owned = new OwnedMarkets(runtime, ownership);
    channels = new NodeChannels(runtime.context(), network, owned.gateway());
    retries =
        runtime.counter(
            "stoa.cluster.retries", "Requests sent again because their market's owner was lost.");
    runtime.gauge(
        "stoa.cluster.members",
        "The nodes that this one can see, itself included.",
        () -> ownership.members().size());
  }

  @Override
  public Future<Void> start() {
    timer = runtime.vertx().setPeriodic(TICK_MS, unused -> tick());
    tick();
    return channels.start();
  }

  @Override
  public boolean ready() {
    return owned.ready();
  }

  private void tick() {
    long now = Moment.steadyNow();
    owned.tick(now);
    channels.tick(now, ownership.members());
  }

  /** If another node owns it, that one reads it from the journal at the first query. */
  @Override
  public void adopt(Machine market) {
    owned.adopt(market);
  }

  @Override
  public <A extends Answer> Future<A> ask(String market, Query<A> query) {
    return RetriedQuery.ask(this, market, query);
  }

  @Override
  public void submit(String market, BuyerConnection buyer, Request request, Runnable done) {
    BuyerForwarder forwarder =
        forwarders.computeIfAbsent(buyer.id(), unused -> new BuyerForwarder(this, market, buyer));
    if (request instanceof Request.Disconnect) {
      forwarders.remove(buyer.id());
    }
    forwarder.submit(request, runtime.clock().millis(), done);
  }

  @Override
  public OutgoingCalls.Call call(String market, Consumer<Frame> caller) {
    return channels.to(ownership.owner(market)).call(caller);
  }

  @Override
  public void retry(long delayMs, Runnable attempt) {
    retries.increment();
    runtime.later(
        delayMs,
        () -> {
          if (!stopped) {
            attempt.run();
          }
        });
  }

  @Override
  public void stop() {
    stopped = true;
    runtime.vertx().cancelTimer(timer);
    ownership.retire();
    owned.stop();
    channels.close();
  }
}
