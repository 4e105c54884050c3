package stoa.internal.trading.runtime;

import static java.util.Objects.requireNonNull;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.BundledFiles;
import stoa.internal.files.ScenarioReader;
import stoa.internal.files.TextSource;
import stoa.internal.files.Times;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;
import stoa.internal.market.Scenario;
import stoa.internal.trading.log.ReplanJson;
import stoa.internal.trading.shop.PlanRequest;
import stoa.internal.trading.shop.Replan;
import stoa.internal.trading.shop.Shop;
import stoa.internal.trading.shop.StockCount;

/**
 * Plans the rest of a shop's season on the workers, while the shop trades at its old prices. Each
 * shop has one plan made at a time. Call it on the event loop.
 */
final class Replans {
  private static final int MOST_WAITING = 16;

  /**
   * Plans that nobody asked for are spaced out by this much, or by some times what the last took.
   */
  private static final long PAUSE_MS = 10_000;

  private static final int PAUSE_FACTOR = 10;

  /** One shop's plans, under way and waiting. */
  private static final class Pending {
    final Promise<Void> abandoned = Promise.promise();
    Future<?> last = Future.succeededFuture();
    int count;
  }

  private final RuntimeContext runtime;
  private final Map<String, Pending> pending = new HashMap<>();
  private final Map<String, Long> retryAt = new HashMap<>();

  Replans(RuntimeContext runtime) {
    this.runtime = runtime;
  }

  /** Answers once the plan is in force, and in the journal. */
  Future<Answer.Status> replan(String market, MarketRunner runner, ShopQuery.Replan query) {
    Pending plans = pending.computeIfAbsent(market, unused -> new Pending());
    if (plans.count >= MOST_WAITING) {
      return Future.failedFuture(
          new Refusal(
              429,
              "too_many_plans",
              "too many plans are waiting for this shop; let them land first"));
    }
    plans.count++;
    Future<Answer.Status> landed =
        plans
            .last
            .transform(unused -> plan(runner, query, plans.abandoned.future()))
            .andThen(
                unused -> {
                  if (--plans.count == 0) {
                    pending.remove(market, plans);
                  }
                });
    plans.last = landed;
    return landed;
  }

  /** Starts a plan if the stock has outgrown the last. It is called between the shop's batches. */
  void review(ShopMachine shop, MarketRunner runner) {
    String market = shop.id();
    if (shop.closed()) {
      abandon(market);
    } else if (!pending.containsKey(market)
        && shop.shop().ledger().outgrown()
        && Moment.steadyNow() >= retryAt.getOrDefault(market, Long.MIN_VALUE)) {
      long began = Moment.steadyNow();
      retryAt.put(market, began + PAUSE_MS);
      replan(market, runner, new ShopQuery.Replan(null, null, null, Map.of()))
          .onSuccess(
              landed ->
                  retryAt.computeIfPresent(
                      market,
                      (id, at) ->
                          Math.max(at, began + PAUSE_FACTOR * (Moment.steadyNow() - began))))
          .onFailure(
              failure -> {
                Refusal why = Refusal.of(failure);
                if (runner.trading() && !why.temporary()) {
                  retryAt.put(market, Moment.steadyNow() + PlanRequest.RETRY_MS);
                  ServerLog.warn(
                      "market %s has more stock than its plan, and a new plan failed: %s",
                      market, why.getMessage());
                }
              });
    }
  }

  /** Stops the work for a shop that has closed, or has left this server. */
  void abandon(String market) {
    retryAt.remove(market);
    Pending plans = pending.remove(market);
    if (plans != null) {
      plans.abandoned.complete();
    }
  }

  private Future<Answer.Status> plan(
      MarketRunner runner, ShopQuery.Replan query, Future<?> abandoned) {
    return runtime
        .workers()
        .run(Workers.Kind.READING, abandoned, job -> season(query, job))
        .compose(
            season ->
                ShopMachine.run(
                    runner, (shop, now) -> request(shop, season.orElse(null), query, now)))
        .compose(
            request ->
                runtime
                    .offLoop(request::scenario)
                    .compose(
                        rest ->
                            runtime
                                .pricings()
                                .plan(rest, request.solver(), request.mechanism(), abandoned))
                    .compose(
                        lease ->
                            runtime
                                .workers()
                                .run(
                                    Workers.Kind.READING,
                                    abandoned,
                                    job -> finish(request, lease.pricing().result(), job))
                                .compose(made -> land(runner, made, lease))
                                .onFailure(unused -> lease.release())))
        .recover(
            failure ->
                Future.failedFuture(
                    abandoned.isComplete() && runner.machine() != null && !runner.trading()
                        ? new Refusal(409, "closed", "the shop has closed")
                        : failure));
  }

  private static Optional<Scenario> season(ShopQuery.Replan query, Workers.Job job) {
    Consumer<String> warn = warning -> ServerLog.warn("%s", warning);
    if (query.request() != null) {
      TextSource request = TextSource.of("request", query.request());
      job.needs(TextMemory.toParse(request, job));
      return Optional.of(ScenarioReader.read(request, List.of("scenario"), warn));
    }
    return Optional.ofNullable(query.bundled())
        .map(name -> ScenarioReader.read(BundledFiles.SCENARIOS.named(name), warn));
  }

  private static PlanRequest request(
      ShopMachine shop, @Nullable Scenario season, ShopQuery.Replan query, Moment now) {
    StockCount count;
    try {
      count =
          query.stockAsOf() == null
              ? null
              : new StockCount(
                  Times.instant(query.stockAsOf(), shop.zoneOr(null)), query.oversold());
    } catch (BadInput e) {
      throw new BadInput("stockAsOf: " + e.getMessage());
    }
    return shop.shop().planRequest(season, count, now.epoch());
  }

  /** A plan, and what gives its terms as the log is to hold them. */
  private record Made(Shop.NewPlan plan, Function<Replan, String> json) {}

  /** Does the slow part of the log's line, so that the shop need not stop for it. */
  private static Made finish(PlanRequest request, Pricings.Pricing pricing, Workers.Job job) {
    job.needs(TextMemory.toWrite(pricing.plan()) * (request.newSeason() ? 2 : 1));
    var plan =
        new Shop.NewPlan(
            request,
            pricing.plan(),
            pricing.built(),
            request.outlook().expected((share, note) -> job.check()));
    return new Made(plan, ReplanJson.prepare(plan));
  }

  private static Future<Answer.Status> land(MarketRunner runner, Made made, Pricings.Lease lease) {
    return ShopMachine.run(
            runner,
            (shop, now) -> {
              shop.shop().replan(made.plan(), made.json(), now.epoch());
              return shop.status(false);
            })
        .onSuccess(
            status -> {
              runner.keep(lease, requireNonNull(status.shop()).plans());
              ServerLog.info(
                  "market %s planned again at step %s: %s",
                  status.head().id(), status.step(), Names.plain(status.mechanism()));
            });
  }
}
