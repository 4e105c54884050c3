package stoa.internal.trading.runtime;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.function.Function;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.market.BadInput;
import stoa.internal.trading.log.LoggedAuction;

/** An operator's query, whose answer waits until what it did, or saw, is in the journal. */
final class OperatorCommand implements Command {
  private final Query query;
  private final Function<Plan, MechanismFactory> catalogs;
  private final long time = RuntimeContext.now();
  private final Promise<String> promise = Promise.promise();
  private Future<String> answer = Future.failedFuture("not run");

  OperatorCommand(Query query, Function<Plan, MechanismFactory> catalogs) {
    this.query = query;
    this.catalogs = catalogs;
  }

  Future<String> answer() {
    return promise.future();
  }

  @Override
  public void run(LoggedAuction market) {
    try {
      answer =
          Future.succeededFuture(
              query.answer(
                  market,
                  market.at(System.currentTimeMillis()),
                  time,
                  () -> catalogs.apply(market.ledger().terms().plan())));
    } catch (BadInput refused) {
      answer = Future.failedFuture(refused);
    }
  }

  @Override
  public boolean slow() {
    return true;
  }

  @Override
  public void succeed() {
    promise.handle(answer);
  }

  @Override
  public void fail(Rejection rejection) {
    promise.fail(rejection);
  }
}
