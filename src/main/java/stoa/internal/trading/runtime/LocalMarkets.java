package stoa.internal.trading.runtime;

import io.micrometer.core.instrument.Counter;
import io.vertx.core.Future;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.log.EventLog;
import stoa.internal.trading.turns.Request;

/** The markets that this server runs. A closed one stays in memory only while it is asked about. */
public final class LocalMarkets implements Markets {

  private final RuntimeContext runtime;
  private final Map<String, MarketRunner> runners = new HashMap<>();
  private final MarketRunner.Owner owner;
  private final Deletions deletions;
  private final Replans replans;
  private final Certificates certificates;
  private final ShopCheckpoints checkpoints;

  private final RecoveryQueue recoveries = new RecoveryQueue(market -> runner(market).recover());
  private boolean listed;
  private boolean stopped;

  /** Creates it; {@code whenFenced} hears of each market that another server has written to. */
  public LocalMarkets(RuntimeContext runtime, Consumer<String> whenFenced) {
    this.runtime = runtime;
    deletions = new Deletions(runtime, this::release);
    replans = new Replans(runtime);
    certificates = new Certificates(runtime);
    checkpoints = new ShopCheckpoints(runtime);

    Counter events =
        runtime.counter("stoa.events", "Events that trading has written to the journal.");
    Counter offers = runtime.counter("stoa.offers", "Offers made to buyers in turn.");
    Counter sales = runtime.counter("stoa.sales", "Sales written to the journal.");
    runtime.gauge(
        "stoa.markets.open",
        "Markets that are trading.",
        () -> runners.values().stream().filter(MarketRunner::trading).count());
    runtime.gauge(
        "stoa.markets.held",
        "Markets in memory, with those just closed or asked about.",
        runners::size);
    runtime.gauge(
        "stoa.markets.recovering",
        "Open markets that are still being read back or priced.",
        this::recovering);
    BiConsumer<Machine, EventLog.Batch> count =
        (market, batch) -> {
          events.increment(batch.lines().size());
          offers.increment(batch.offers());
          sales.increment(batch.sales());
          MarketRunner runner = runners.get(market.id());
          if (market instanceof ShopMachine shop
              && runner != null
              && shop.equals(runner.machine())) {
            replans.review(shop, runner);
            checkpoints.review(shop, runner);
          }
        };
    owner = new MarketRunner.Owner(count, this::release, whenFenced);
  }

  @Override
  public Future<Void> start() {
    return runtime.ask(Journal::openMarkets).onSuccess(this::recover).mapEmpty();
  }

  /** Takes these markets up, in place of any that still wait for that. */
  public void recover(List<String> markets) {
    listed = true;
    recoveries.replace(stopped ? List.of() : markets);
  }

  @Override
  public boolean ready() {
    return listed && !stopped && recovering() == 0;
  }

  private long recovering() {
    return recoveries.waiting()
        + runners.values().stream().filter(MarketRunner::recovering).count();
  }

  public Set<String> held() {
    return Set.copyOf(runners.keySet());
  }

  public void release(String market) {
    MarketRunner runner = runners.remove(market);
    if (runner != null) {
      runner.stop();
    }
    replans.abandon(market);
  }

  @Override
  public void adopt(Machine market) {
    // An eager client may have made a runner read it from the journal already.
    if (!runners.containsKey(market.id())) {
      runner(market.id()).adopt(market);
    }
  }

  @Override
  @SuppressWarnings("unchecked") // Each query names the type of its answer.
  public <A extends Answer> Future<A> ask(String market, Query<A> query) {
    if (query instanceof Query.Delete) {
      return (Future<A>) deletions.delete(market, () -> runner(market));
    }
    if (query instanceof TurnQuery.Explain explain) {
      return (Future<A>) new Explanations(runtime).explain(runner(market), explain);
    }
    if (query instanceof Query.Certify) {
      return (Future<A>) certificates.of(runner(market));
    }
    if (query instanceof ShopQuery.Prices look) {
      return (Future<A>) prices(market, look);
    }
    if (query instanceof ShopQuery.Pace) {
      return (Future<A>) new ShopLookups(runtime).pace(runner(market));
    }
    if (query instanceof ShopQuery.FindOrder find) {
      return (Future<A>) new ShopLookups(runtime).order(market, runner(market), find);
    }
    if (query instanceof ShopQuery.Replan replan) {
      // Asked first, so that nothing is planned for a market that is missing or is no shop.
      return (Future<A>)
          runner(market)
              .ask(new ShopQuery.Prices(List.of(), null))
              .compose(unused -> replans.replan(market, runner(market), replan));
    }
    return runner(market).ask(query);
  }

  private Future<Answer.Prices> prices(String market, ShopQuery.Prices look) {
    MarketRunner runner = runners.get(market);
    Machine machine = runner == null ? null : runner.machine();
    if (runner != null && machine != null) {
      Future<Answer.Prices> shown =
          machine instanceof ShopMachine shop
              ? shop.board().look(look, runtime.clock().millis())
              : Future.failedFuture(Refusal.wrongMode(machine.mode));
      return shown != null ? shown : runner.ask(look);
    }

    // The public must not be able to have a closed market's log read back.
    return runtime
        .closedStatus(market)
        .compose(
            brief ->
                brief.isPresent()
                    ? Future.succeededFuture(StoredStatus.read(brief.get()).prices())
                    : runner(market).ask(look));
  }

  @Override
  public void submit(String market, BuyerConnection buyer, Request request, Runnable done) {
    if (request instanceof Request.Disconnect && !runners.containsKey(market)) {
      done.run();
    } else {
      runner(market).submit(buyer, request, done);
    }
  }

  @Override
  public void stop() {
    stopped = true;
    recover(List.of());
    held().forEach(this::release);
  }

  private MarketRunner runner(String market) {
    MarketRunner runner =
        runners.computeIfAbsent(market, id -> new MarketRunner(id, runtime, owner));
    if (stopped) {
      // A late request must not take a market up again.
      runner.stop();
    }
    return runner;
  }
}
