package stoa.internal.trading.runtime;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.time.InstantSource;
import java.util.Optional;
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
 * @param clock the only source of the time of day
 * @param summaries writes a status as the journal keeps it for a closed market
 */
public record RuntimeContext(
    Context context,
    InstantSource clock,
    Journal journal,
    ServerLimits limits,
    MeterRegistry meters,
    Function<Answer, String> summaries,
    Workers workers,
    Pricings pricings) {
  private static final String FAILURES = "stoa.journal.failures";
  private static final double MARKETS_SHARE = 0.65;

  /** The memory that reading a line of a log takes, for each of its characters. */
  private static final double READING_BYTES = 4;

  /** The context of a new server, whose markets may take most of the heap. */
  public static RuntimeContext create(
      Context context,
      InstantSource clock,
      Journal journal,
      ServerLimits limits,
      MeterRegistry meters,
      Function<Answer, String> summaries) {
    var heap = new HeapBudget((long) (MARKETS_SHARE * Runtime.getRuntime().maxMemory()));
    var workers = new Workers(context, heap, limits.planners());
    var pricings = new Pricings(workers, heap, limits.planSeconds());
    var runtime =
        new RuntimeContext(context, clock, journal, limits, meters, summaries, workers, pricings);
    runtime.counter(FAILURES, "Calls to the journal that failed.");
    runtime.gauge(
        "stoa.markets.bytes",
        "The estimated memory of the markets' plans, mechanisms and trade.",
        heap::kept);
    runtime.gauge(
        "stoa.jobs",
        "Readings of logs, plans and backtests that run or wait.",
        workers::unfinished);
    Takings.register(runtime);
    return runtime;
  }

  public Vertx vertx() {
    return context.owner();
  }

  public Moment now() {
    return new Moment(Moment.steadyNow(), clock.millis());
  }

  /** Runs a task on the event loop after a delay. */
  public void later(long delayMs, Runnable task) {
    vertx().setTimer(delayMs, unused -> task.run());
  }

  public void gauge(String name, String help, Supplier<Number> value) {
    Gauge.builder(name, value).description(help).register(meters);
  }

  /** The {@code tags} are names and values in turn, and the values must be few. */
  public Counter counter(String name, String help, String... tags) {
    return Counter.builder(name).description(help).tags(tags).register(meters);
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
   * A conflict or corruption stays what it is. Any other failure of the journal is logged, and told
   * as unavailable.
   */
  private Throwable explain(Throwable failure) {
    Throwable cause = Refusal.unwrap(failure);
    if (cause instanceof Journal.Conflict || cause instanceof OutOfMemoryError) {
      return cause;
    }
    meters.counter(FAILURES).increment();
    ServerLog.warn("the journal failed: %s", cause.getMessage());
    return cause instanceof Journal.Corrupt ? cause : Refusal.unavailable("the journal is failing");
  }

  /** A market's header, or a refusal if there is no such market. */
  public Future<Journal.Header> header(String market) {
    if (!MarketRequest.ID.matcher(market).matches()) {
      return Future.failedFuture(Refusal.noMarket(market));
    }
    return ask(store -> store.header(market))
        .map(found -> found.orElseThrow(() -> Refusal.noMarket(market)));
  }

  /** A closed market's brief status; empty if the market is open or missing. */
  public Future<Optional<String>> closedStatus(String market) {
    return MarketRequest.ID.matcher(market).matches()
        ? ask(store -> store.summary(market, true))
        : Future.failedFuture(Refusal.noMarket(market));
  }

  /** Goes through a market's log off the event loop. The reading may be stopped and begun again. */
  public <T> Future<T> readLog(String market, Function<LogSource, T> reading) {
    return readJournal(job -> reading.apply(lines(market, 1, job)));
  }

  <T> Future<T> readJournal(Function<Workers.Job, T> reading) {
    return workers
        .run(Workers.Kind.READING, Promise.promise().future(), reading)
        .recover(
            failure ->
                Future.failedFuture(
                    failure instanceof CompletionException ? explain(failure) : failure));
  }

  LogSource lines(String market, long first, Workers.Job job) {
    return reader ->
        journal
            .lines(market, first)
            .forEach(
                line -> {
                  job.check();
                  job.needs(READING_BYTES * line.length());
                  reader.accept(line);
                });
  }
}
