package stoa.internal.net.cluster;

import static java.util.Objects.requireNonNull;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import org.jspecify.annotations.Nullable;
import stoa.internal.trading.runtime.Answer;
import stoa.internal.trading.runtime.Backoff;
import stoa.internal.trading.runtime.Query;
import stoa.internal.trading.runtime.Refusal;

/** Puts an operator's query to a market until an owner answers it. Queries may be repeated. */
final class RetriedQuery<A extends Answer> {
  private final Router router;
  private final String market;
  private final Query<A> query;
  private final Backoff backoff = Router.backoff();
  private final Promise<A> answer = Promise.promise();
  private OutgoingCalls.@Nullable Call call;

  private RetriedQuery(Router router, String market, Query<A> query) {
    this.router = router;
    this.market = market;
    this.query = query;
  }

  static <A extends Answer> Future<A> ask(Router router, String market, Query<A> query) {
    var retried = new RetriedQuery<>(router, market, query);
    retried.attempt();
    return retried.answer.future();
  }

  private void attempt() {
    call = router.call(market, this::receive);
    call.send(new Frame.Ask(call.number(), market, query));
  }

  @SuppressWarnings("unchecked") // The owner ran this very query.
  private void receive(Frame frame) {
    requireNonNull(call).end();
    if (frame instanceof Frame.Answered answered) {
      answer.complete((A) answered.answer());
    } else if (frame instanceof Frame.Refused why) {
      answer.fail(new Refusal(why.status(), why.code(), why.message()));
    } else if (frame instanceof Frame.Lost) {
      retry();
    } else {
      throw frame.outOfPlace();
    }
  }

  private void retry() {
    if (backoff.failingMs() >= Router.PATIENCE_MS) {
      answer.fail(Router.noOwner());
    } else {
      router.retry(backoff.nextMs(), this::attempt);
    }
  }
}
