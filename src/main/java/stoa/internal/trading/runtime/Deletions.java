package stoa.internal.trading.runtime;

import io.vertx.core.Future;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Deletes a market from the journal, and then from its owner's memory. It must be closed, unless it
 * cannot be because it is damaged or too large to read.
 */
final class Deletions {
  private final RuntimeContext runtime;
  private final Consumer<String> release;

  /** Shared, so that a late second deletion cannot take a new market that has the same id. */
  private final Map<String, Future<Answer.Deletion>> underWay = new HashMap<>();

  Deletions(RuntimeContext runtime, Consumer<String> release) {
    this.runtime = runtime;
    this.release = release;
  }

  Future<Answer.Deletion> delete(String market, Supplier<MarketRunner> runner) {
    Future<Answer.Deletion> earlier = underWay.get(market);
    if (earlier != null) {
      return earlier;
    }
    // A closed market's log is not read, however large it is.
    Future<Answer.Deletion> deletion =
        runtime
            .closedStatus(market)
            .map(Optional::isPresent)
            .otherwise(false)
            .compose(closed -> closed ? Future.succeededFuture() : check(runner.get()))
            .compose(unused -> remove(market))
            .map(new Answer.Deletion());
    underWay.put(market, deletion);
    return deletion.andThen(unused -> underWay.remove(market));
  }

  private static Future<Answer.Deletion> check(MarketRunner runner) {
    return runner
        .ask(new Query.Delete())
        .recover(
            failure ->
                failure instanceof Refusal why
                        && (why.isDamage() || (why.heapShort() && runner.tooLargeToRead()))
                    ? Future.succeededFuture()
                    : Future.failedFuture(failure));
  }

  /** Memory is given up after a failure too, since the deletion may have happened all the same. */
  private Future<Void> remove(String market) {
    return runtime
        .ask(journal -> journal.delete(market))
        .onSuccess(unused -> ServerLog.info("market %s deleted", market))
        .andThen(unused -> release.accept(market));
  }
}
