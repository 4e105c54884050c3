package stoa.internal.trading.runtime;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.function.Supplier;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.log.LogSource;

/**
 * What the parts of one server share. All of them run on {@code context}.
 *
 * @param summaries writes a status as the journal keeps it for a closed market
 */
public record RuntimeContext(
    Context context,
    Journal journal,
    ServerLimits limits,
    MeterRegistry meters,
    Function<Answer, String> summaries,
    WorkerExecutor readers) {
  private static final String FAILURES = "stoa.journal.failures";

  public RuntimeContext {
    meters.counter(FAILURES);
  }

  public Vertx vertx() {
    return context.owner();
  }

  /** Milliseconds on a clock that never jumps, for deadlines. */
  public static long now() {
    return System.nanoTime() / 1_000_000;
  }

  /** Runs a task on the event loop after a delay. */
  public void later(long delayMs, Runnable task) {
    vertx().setTimer(delayMs, unused -> task.run());
  }

  public void gauge(String name, Supplier<Number> value) {
    Gauge.builder(name, value).register(meters);
  }

  /** Does work that may take too long for the event loop. */
  public <T> Future<T> offLoop(Callable<T> work) {
    return context.executeBlocking(work, false);
  }

  /** Calls the journal, and gives its answer on the event loop. */
  public <T> Future<T> ask(Function<Journal, CompletableFuture<T>> call) {
    Promise<T> answer = Promise.promise();
    var unused =
        call.apply(journal)
            .whenComplete(
                (result, failure) ->
                    context.runOnContext(
                        here ->
                            answer.complete(result, failure == null ? null : explain(failure))));
    return answer.future();
  }

  /**
   * A conflict stays what it is. Any other failure of the journal is logged, and told as
   * unavailable.
   */
  private Throwable explain(Throwable failure) {
    Throwable cause = Refusal.unwrap(failure);
    if (cause instanceof Journal.Conflict) {
      return cause;
    }
    meters.counter(FAILURES).increment();
    ServerLog.warn("the journal failed: %s", cause.getMessage());
    return Refusal.unavailable("the journal is failing");
  }

  /** A market's header, or a refusal if there is no such market. */
  public Future<Journal.Header> header(String market) {
    if (!MarketRequest.ID.matcher(market).matches()) {
      return Future.failedFuture(Refusal.noMarket(market));
    }
    return ask(store -> store.header(market))
        .map(found -> found.orElseThrow(() -> Refusal.noMarket(market)));
  }

  /** Goes through a market's log off the event loop. */
  public <T> Future<T> readLog(String market, Function<LogSource, T> reading) {
    return readers
        .executeBlocking(() -> reading.apply(journal.lines(market)), false)
        .recover(
            failure ->
                Future.failedFuture(
                    failure instanceof CompletionException ? explain(failure) : failure));
  }
}
