package stoa.internal.net.cluster;

import static java.util.Objects.requireNonNull;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import org.jspecify.annotations.Nullable;
import stoa.internal.trading.runtime.Query;
import stoa.internal.trading.runtime.Rejection;

/** Puts an operator's query to a market until an owner answers it. Queries may be repeated. */
final class RetriedQuery {
  private final Router router;
  private final String market;
  private final Query query;
  private final Retries retries = new Retries();
  private final Promise<String> answer = Promise.promise();
  private OutgoingCalls.@Nullable Call call;

  private RetriedQuery(Router router, String market, Query query) {
    this.router = router;
    this.market = market;
    this.query = query;
  }

  static Future<String> ask(Router router, String market, Query query) {
    var inquiry = new RetriedQuery(router, market, query);
    inquiry.attempt();
    return inquiry.answer.future();
  }

  private void attempt() {
    call = router.call(market, this::receive);
    call.send(new Frame.Ask(call.number(), market, query));
  }

  private void receive(Frame frame) {
    requireNonNull(call).end();
    if (frame instanceof Frame.Told told) {
      answer.complete(told.text());
    } else if (frame instanceof Frame.Refused why) {
      answer.fail(new Rejection(why.status(), why.code(), why.message()));
    } else if (retries.exhausted()) {
      answer.fail(Retries.noOwner());
    } else {
      router.retry(retries.failed(), this::attempt);
    }
  }
}
