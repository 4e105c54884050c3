package stoa.internal.trading.runtime;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.function.Function;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.market.BadInput;
import stoa.internal.trading.log.LoggedAuction;
import stoa.internal.trading.turns.Auction;

/** An operator's query, whose answer waits until what it did, or saw, is in the journal. */
final class OperatorCommand<A extends Answer> implements Command {
  private final Query<A> query;
  private final Function<Plan, MechanismFactory> factories;
  private final long time = RuntimeContext.now();
  private final Promise<A> promise = Promise.promise();
  private Future<A> answer = Future.failedFuture("not run");

  OperatorCommand(Query<A> query, Function<Plan, MechanismFactory> factories) {
    this.query = query;
    this.factories = factories;
  }

  Future<A> answer() {
    return promise.future();
  }

  @Override
  public void run(LoggedAuction market) {
    Auction auction = market.at(System.currentTimeMillis());
    auction.tick(time);

    var target = new Query.Target(market, auction, time, factories);
    try {
      answer = Future.succeededFuture(query.answer(target));
    } catch (BadInput refused) {
      answer = Future.failedFuture(refused);
    }
  }

  @Override
  public boolean slow() {
    return true;
  }

  @Override
  public boolean ends() {
    return query instanceof Query.Close;
  }

  @Override
  public void succeed() {
    promise.handle(answer);
  }

  @Override
  public void fail(Refusal refusal) {
    promise.fail(refusal);
  }
}
