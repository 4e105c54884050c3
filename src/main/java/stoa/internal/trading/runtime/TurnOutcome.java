package stoa.internal.trading.runtime;

import io.vertx.core.Future;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.log.LoggedAuction;

/**
 * What one turn did in memory, which the journal must have before anyone hears of it.
 *
 * @param summary the market's last status, if the turn closed it
 * @param markets those that the turn played whole
 */
record TurnOutcome(
    LoggedAuction.Turn turn, Journal.@Nullable Summary summary, List<Journal.Batch> markets) {

  /** Runs commands on a market. Any thread may call it. */
  static TurnOutcome play(Machine market, List<Command> commands, RuntimeContext runtime) {
    for (Command command : commands) {
      command.run(market);
    }
    LoggedAuction.Turn turn = market.endTurn();
    Journal.Summary summary =
        market.closed() && !turn.lines().isEmpty()
            ? new Journal.Summary(
                runtime.summaries().apply(market.status(false)),
                runtime.summaries().apply(market.status(true)))
            : null;
    return new TurnOutcome(turn, summary, market.playedMarkets(runtime.summaries()));
  }

  Future<?> write(Machine market, RuntimeContext runtime) {
    var batch =
        new Journal.Batch(
            market.id(), turn.first(), turn.lines(), null, summary, market.secret().salt());
    Future<?> played =
        markets.isEmpty()
            ? Future.succeededFuture()
            : Future.all(markets.stream().map(each -> writeOnce(each, runtime)).toList());
    return played.compose(unused -> runtime.ask(journal -> journal.append(batch)));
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
