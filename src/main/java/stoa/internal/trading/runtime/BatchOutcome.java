package stoa.internal.trading.runtime;

import io.vertx.core.Future;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.log.EventLog;

/**
 * What one batch did in memory, which the journal must have before anyone hears of it.
 *
 * @param summary the market's last status, if the batch closed it
 * @param markets those that the batch played whole
 */
record BatchOutcome(
    EventLog.Batch batch,
    Journal.@Nullable Summary summary,
    List<Journal.Batch> markets,
    Takings takings) {

  /** Runs commands on a market. Any thread may call it. */
  static BatchOutcome play(Machine market, List<Command> commands, RuntimeContext runtime) {
    var takings = new Takings(market);
    for (Command command : commands) {
      command.run(market, new Moment(command.arrived(), runtime.clock().millis()));
      takings.afterCommand();
    }
    EventLog.Batch batch = market.drain();
    Journal.Summary summary =
        market.closed() && !batch.lines().isEmpty()
            ? new Journal.Summary(
                runtime.summaries().apply(market.status(false)),
                runtime.summaries().apply(market.status(true)))
            : null;
    return new BatchOutcome(batch, summary, market.playedMarkets(runtime.summaries()), takings);
  }

  Future<?> write(Machine market, RuntimeContext runtime) {
    var lines =
        new Journal.Batch(
            market.id(), batch.first(), batch.lines(), null, summary, market.secret.salt());
    Future<?> played =
        markets.isEmpty()
            ? Future.succeededFuture()
            : Future.all(markets.stream().map(each -> writeOnce(each, runtime)).toList());
    return played.compose(unused -> runtime.ask(journal -> journal.append(lines)));
  }

  private static Future<?> writeOnce(Journal.Batch played, RuntimeContext runtime) {
    return runtime
        .ask(journal -> journal.append(played))
        .recover(
            failure ->
                failure instanceof Journal.Conflict
                    ? Future.succeededFuture()
                    : Future.failedFuture(failure));
  }
}
