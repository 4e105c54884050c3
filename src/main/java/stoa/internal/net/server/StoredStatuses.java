package stoa.internal.net.server;

import io.vertx.core.Future;
import java.util.HashMap;
import java.util.Map;
import stoa.internal.files.Json;
import stoa.internal.net.protocol.AnswerJson;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.log.HashChain;
import stoa.internal.trading.runtime.Answer;
import stoa.internal.trading.runtime.RuntimeContext;

/**
 * The statuses that the journal keeps for closed markets. Those of the first release lack the times
 * and the seed, which are then looked up once, from the ends of the log.
 */
final class StoredStatuses {
  private final RuntimeContext runtime;
  private final Map<String, Future<Answer.Run>> runs = new HashMap<>();
  private Future<?> lastLookup = Future.succeededFuture();

  StoredStatuses(RuntimeContext runtime) {
    this.runtime = runtime;
  }

  Future<String> status(String market, Journal.Summary summary, boolean brief) {
    String stored = brief ? summary.brief() : summary.full();
    if (AnswerJson.hasRun(summary)) {
      return Future.succeededFuture(stored);
    }
    return runs.computeIfAbsent(market, unused -> lookUp(market, summary))
        .map(run -> AnswerJson.withRun(stored, run))
        .onFailure(failure -> runs.remove(market))
        .otherwise(stored);
  }

  /** One at a time, because a log's first line holds a whole scenario. */
  private Future<Answer.Run> lookUp(String market, Journal.Summary summary) {
    long last = Json.tree(summary.brief()).path("events").asLong();
    Future<Answer.Run> run =
        lastLookup
            .transform(unused -> runtime.header(market))
            .compose(
                header ->
                    time(market, 1)
                        .compose(
                            opened ->
                                time(market, last)
                                    .map(
                                        closed ->
                                            new Answer.Run(
                                                opened, closed, header.secret().seed()))));
    lastLookup = run;
    return run;
  }

  private Future<Long> time(String market, long event) {
    return runtime
        .ask(journal -> journal.read(market, event, 1))
        .map(lines -> HashChain.timeOf(lines.get(0)));
  }
}
