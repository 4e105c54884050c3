package stoa.internal.trading.runtime;

import io.vertx.core.Future;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Deletes closed and damaged markets from the journal, and then from their owner's memory. */
final class Deletions {
  private final RuntimeContext runtime;
  private final Consumer<String> release;

  /** Shared, so that a late second deletion cannot take a new market that has the same id. */
  private final Map<String, Future<Answer.Deletion>> underWay = new HashMap<>();

  Deletions(RuntimeContext runtime, Consumer<String> release) {
    this.runtime = runtime;
    this.release = release;
  }

  Future<Answer.Deletion> delete(String market, MarketRunner runner) {
    Future<Answer.Deletion> earlier = underWay.get(market);
    if (earlier != null) {
      return earlier;
    }
    Future<Answer.Deletion> deletion =
        runner
            .ask(new Query.Delete())
            .recover(
                failure ->
                    failure instanceof Refusal refusal && refusal.isDamage()
                        ? Future.succeededFuture(new Answer.Deletion())
                        : Future.failedFuture(failure))
            .compose(answer -> remove(market).map(answer));
    underWay.put(market, deletion);
    return deletion.andThen(unused -> underWay.remove(market));
  }

  /** Memory is given up after a failure too, since the deletion may have happened all the same. */
  private Future<Void> remove(String market) {
    return runtime
        .ask(journal -> journal.delete(market))
        .onSuccess(unused -> ServerLog.info("market %s deleted", market))
        .andThen(unused -> release.accept(market));
  }
}
