package stoa.internal.net.cluster;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import stoa.internal.trading.runtime.Answer;
import stoa.internal.trading.runtime.Backoff;
import stoa.internal.trading.runtime.Query;
import stoa.internal.trading.runtime.Refusal;

/** Puts an operator's query to a market until an owner answers it. Queries may be repeated. */
record RetriedQuery<A extends Answer>(
    Router router, String market, Query<A> query, Backoff backoff, Promise<A> answer) {

  static <A extends Answer> Future<A> ask(Router router, String market, Query<A> query) {
    var retried = new RetriedQuery<>(router, market, query, Router.backoff(), Promise.promise());
    retried.attempt();
    return retried.answer.future();
  }

  private void attempt() {
    var call = router.call(market, this::receive);
    call.send(new Frame.Ask(call.number(), market, query));
  }

  @SuppressWarnings("unchecked") // The owner ran this very query.
  private void receive(Frame frame) {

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
