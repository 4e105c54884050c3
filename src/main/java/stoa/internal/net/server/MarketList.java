package stoa.internal.net.server;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import stoa.internal.net.protocol.AnswerJson;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.log.LineChain;
import stoa.internal.trading.log.Mode;
import stoa.internal.trading.runtime.Answer;
import stoa.internal.trading.runtime.Markets;
import stoa.internal.trading.runtime.Query;
import stoa.internal.trading.runtime.Refusal;
import stoa.internal.trading.runtime.RuntimeContext;
import stoa.internal.trading.runtime.StoredStatus;

/** Lists the markets' statuses: a closed market's from the journal, and an open one's by asking. */
final class MarketList {
  private static final long RECOVERY_WAIT_MS = 2000;

  private record Entry(Mode mode, String json) {}

  private final RuntimeContext runtime;
  private final Markets markets;

  /** The times and seeds that the first release's statuses lack, from the ends of their logs. */
  private final Map<String, Future<Answer.Run>> runs = new HashMap<>();

  private Future<?> lastLookup = Future.succeededFuture();

  MarketList(RuntimeContext runtime, Markets markets) {
    this.runtime = runtime;
    this.markets = markets;
  }

  Future<String> of(boolean brief, Predicate<Mode> wanted) {
    // A market that is long in being priced must not hold up the list of all.
    Promise<Void> overdue = Promise.promise();
    if (!markets.ready()) {
      runtime.later(RECOVERY_WAIT_MS, overdue::complete);
    }
    Function<Journal.Listing, Future<Entry>> entry =
        market ->
            market.summary() == null
                ? open(market.id(), brief, overdue.future())
                : closed(market.id(), market.summary(), brief);
    return runtime
        .ask(Journal::list)
        .compose(all -> Future.all(all.stream().map(entry).toList()))
        .map(
            all ->
                all.<Entry>list().stream()
                    .filter(each -> wanted.test(each.mode()))
                    .map(Entry::json)
                    .collect(Collectors.joining(",", "[", "]")));
  }

  private Future<Entry> open(String market, boolean brief, Future<Void> overdue) {
    Promise<Answer.Status> answer = Promise.promise();
    markets.ask(market, new Query.Status(brief)).onComplete(answer::tryComplete, answer::tryFail);
    overdue.onSuccess(unused -> answer.tryFail(Refusal.unavailable("this market is not back yet")));
    return answer
        .future()
        .compose(
            status ->
                runtime.offLoop(() -> new Entry(status.head().mode(), AnswerJson.write(status))))
        .recover(
            failure ->
                line(market, 1)
                    .map(Mode::of)
                    .otherwise(Mode.TURNS)
                    .map(
                        mode -> new Entry(mode, AnswerJson.unlisted(market, Refusal.of(failure)))));
  }

  private Future<Entry> closed(String market, Journal.Summary summary, boolean brief) {
    StoredStatus status = StoredStatus.read(summary.brief());
    String stored = brief ? summary.brief() : summary.full();
    Future<String> json =
        status.timed()
            ? Future.succeededFuture(stored)
            : runs.computeIfAbsent(market, unused -> lookUp(market, status.events()))
                .compose(run -> runtime.offLoop(() -> AnswerJson.withRun(stored, run)))
                .onFailure(failure -> runs.remove(market))
                .otherwise(stored);
    return json.map(text -> new Entry(status.head().mode(), text));
  }

  /** One at a time, because a log's first line holds a whole scenario. */
  private Future<Answer.Run> lookUp(String market, long lastEvent) {
    Future<Journal.Header> header = lastLookup.transform(unused -> runtime.header(market));
    Future<Long> opened = header.compose(unused -> line(market, 1)).map(LineChain::timeOf);
    Future<Long> closed = opened.compose(unused -> line(market, lastEvent)).map(LineChain::timeOf);
    lastLookup = closed;
    return closed.map(end -> new Answer.Run(opened.result(), end, header.result().secret().seed()));
  }

  private Future<String> line(String market, long event) {
    return runtime.ask(journal -> journal.read(market, event, 1)).map(lines -> lines.get(0));
  }
}
