package stoa.internal.trading.runtime;

import static java.util.Objects.requireNonNullElse;

import io.vertx.core.Future;
import io.vertx.core.WorkerExecutor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import stoa.internal.engine.draws.Hashes;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.plan.Planner;
import stoa.internal.engine.preset.Algorithm;
import stoa.internal.engine.preset.BuiltMechanism;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.market.Names;
import stoa.internal.market.Progress;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.log.OpenedMarket;
import stoa.internal.trading.turns.Rules;
import stoa.internal.trading.turns.Terms;

/** Opens markets: reads the request and plans off the event loop, then writes the first event. */
public final class MarketOpener {
  private static final int MOST_QUEUED = 1000;
  private static final int MOST_REMEMBERED = 8;
  private static final int MOST_REMEMBERED_EDGES = 20_000;

  private record Planned(Plan plan, BuiltMechanism built) {}

  private record Asked(String id, MarketRequest request, String fingerprint) {}

  private final RuntimeContext runtime;
  private final Markets markets;
  private final Function<MarketRequest, String> fingerprints;
  private final WorkerExecutor planners;

  /** Tournaments open many markets on one scenario, and those can share a plan. */
  private final Map<String, Planned> recent =
      Collections.synchronizedMap(
          new LinkedHashMap<>(16, 0.75f, true) {
            @Override
            protected boolean removeEldestEntry(Map.Entry<String, Planned> eldest) {
              return size() > MOST_REMEMBERED;
            }
          });

  private int queued;
  private int admitted;

  /** Creates it; {@code fingerprints} gives equal texts for requests that mean the same. */
  public MarketOpener(
      RuntimeContext runtime, Markets markets, Function<MarketRequest, String> fingerprints) {
    this.fingerprints = fingerprints;
    this.runtime = runtime;
    this.markets = markets;
    int threads = runtime.limits().planners();
    planners =
        runtime.vertx().createSharedWorkerExecutor("stoa-planner", threads, 1, TimeUnit.HOURS);
  }

  /** Opens the market that a request describes, or finds it open, and gives the answer. */
  public Future<Answer.Opening> open(Supplier<MarketRequest> request) {
    if (queued >= MOST_QUEUED) {
      return Future.failedFuture(Refusal.unavailable("too many markets are waiting to be planned"));
    }
    queued++;
    return planners
        .executeBlocking(() -> identify(request.get()), false)
        .compose(
            asked ->
                exists(asked)
                    .compose(exists -> exists ? Future.succeededFuture(true) : create(asked))
                    .compose(
                        existed ->
                            markets
                                .ask(asked.id(), new Query.Opening())
                                .map(opening -> existed ? opening.asExisting() : opening)))
        .andThen(unused -> queued--);
  }

  private Asked identify(MarketRequest request) {
    return new Asked(
        requireNonNullElse(request.id(), Hashes.random(64)), request, fingerprints.apply(request));
  }

  private Future<Boolean> exists(Asked asked) {
    return runtime
        .ask(journal -> journal.header(asked.id()))
        .map(
            header -> {
              if (header.isPresent() && !header.get().fingerprint().equals(asked.fingerprint())) {
                throw new Refusal(
                    409,
                    "conflict",
                    "market " + asked.id() + " exists and was opened with another request");
              }
              return header.isPresent();
            });
  }

  /** Gives true if another request turns out to have opened it first. */
  private Future<Boolean> create(Asked asked) {
    return runtime
        .ask(Journal::openMarkets)
        .compose(
            open -> {
              if (open.size() + admitted >= runtime.limits().openMarkets()) {
                throw new Refusal(
                    429,
                    "too_many_markets",
                    "the limit of "
                        + runtime.limits().openMarkets()
                        + " open markets is reached; close one first");
              }
              admitted++;
              var lines = new ArrayList<String>();
              return planners
                  .executeBlocking(() -> prepare(asked, lines::add), false)
                  .compose(market -> write(asked, market, lines))
                  .andThen(unused -> admitted--);
            });
  }

  private Future<Boolean> write(Asked asked, OpenedMarket market, List<String> lines) {
    var header = new Journal.Header(market.secret(), asked.fingerprint());
    return runtime
        .ask(journal -> journal.append(new Journal.Batch(asked.id(), 1, lines, header, null)))
        .andThen(
            written -> {
              if (written.succeeded()) {
                adopt(market);
              }
            })
        .map(false)
        .recover(
            failure ->
                failure instanceof Journal.Conflict ? exists(asked) : Future.failedFuture(failure));
  }

  private void adopt(OpenedMarket market) {
    Terms terms = market.ledger().terms();
    String name = Names.quote(terms.scenario().name());
    String mechanism = Names.plain(terms.mechanism().name());
    ServerLog.info(
        "market %s opened: %s, %s steps, %s",
        market.id(), name, terms.scenario().steps(), mechanism);
    markets.adopt(market);
  }

  private OpenedMarket prepare(Asked asked, Consumer<String> log) {
    MarketRequest request = asked.request();
    Planned planned = plan(request);
    BuiltMechanism built = planned.built();
    var terms = new Terms(asked.id(), request.rules(), built.preset(), planned.plan());
    return OpenedMarket.open(
        terms, Secret.create(request.seed()), built.mechanism(), System.currentTimeMillis(), log);
  }

  private Planned plan(MarketRequest request) {
    var anyRules = new Rules(false, 1, 0, false);
    String key =
        fingerprints.apply(
            new MarketRequest(
                null, request.scenario(), request.mechanism(), null, anyRules, request.solver()));
    Planned planned = recent.get(key);
    if (planned == null) {
      int seconds = runtime.limits().planSeconds();
      var planner = new Planner(request.solver(), Planner.DEFAULT_GAP, seconds, Progress.NONE);
      Plan plan = planner.plan(request.scenario());
      if (plan.gap() > Planner.DEFAULT_GAP) {
        ServerLog.warn(
            "the plan for %s missed its gap and reached %s",
            Names.quote(request.scenario().name()), plan.gap());
      }
      planned = new Planned(plan, new MechanismFactory(plan).build(request.mechanism()));
      if (plan.edges().columns() <= MOST_REMEMBERED_EDGES
          && request.mechanism().algorithm() != Algorithm.PHILOSOPHER) {
        recent.put(key, planned);
      }
    }
    return planned;
  }
}
