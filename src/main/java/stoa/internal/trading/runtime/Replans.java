package stoa.internal.trading.runtime;

import static java.util.Objects.requireNonNull;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import stoa.internal.engine.plan.Solver;
import stoa.internal.files.BundledFiles;
import stoa.internal.files.ScenarioReader;
import stoa.internal.files.TextSource;
import stoa.internal.market.Names;
import stoa.internal.market.Scenario;
import stoa.internal.trading.log.ShopTermsJson;
import stoa.internal.trading.shop.PlanRequest;

/**
 * Plans the rest of a shop's season on the workers, while the shop trades at its old prices. Each
 * shop has one plan made at a time. Call it on the event loop.
 */
final class Replans {
  private static final int MOST_WAITING = 16;

  /** Each plan goes into the log whole, so those made unasked are spaced out. */
  private static final long PAUSE_MS = 10_000;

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
      retryAt.put(market, Moment.steadyNow() + PAUSE_MS);
      replan(market, runner, new ShopQuery.Replan(null, null))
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
                withShop(
                    runner,
                    (shop, now) -> shop.shop().planRequest(season.orElse(null), now.epoch())))
        .compose(
            request ->
                runtime
                    .offLoop(request::scenario)
                    .compose(
                        rest ->
                            runtime
                                .pricings()
                                .plan(rest, Solver.AUTO, request.mechanism(), abandoned))
                    .compose(lease -> land(runner, request, lease)))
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

  private static Future<Answer.Status> land(
      MarketRunner runner, PlanRequest request, Pricings.Lease lease) {
    Pricings.Pricing pricing = lease.pricing().result();
    return withShop(
            runner,
            (shop, now) -> {
              shop.shop()
                  .replan(
                      request, pricing.plan(), pricing.built(), ShopTermsJson::hash, now.epoch());
              return shop.status(false);
            })
        .onSuccess(
            status -> {
              runner.keep(lease, requireNonNull(status.shop()).plans());
              ServerLog.info(
                  "market %s planned again at step %s: %s",
                  status.head().id(), status.step(), Names.plain(status.mechanism()));
            })
        .onFailure(unused -> lease.release());
  }

  private static <T> Future<T> withShop(
      MarketRunner runner, BiFunction<ShopMachine, Moment, T> action) {
    return runner.run(
        new OperatorCommand<>(
            (market, now) -> action.apply(ShopMachine.of(market), now), true, false));
  }
}
