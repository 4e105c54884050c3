package stoa.internal.trading.runtime;

import static java.util.Objects.requireNonNull;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BadInput;
import stoa.internal.trading.shop.ShopRefusal;

/** An operator's action, whose answer waits until what it did, or saw, is in the journal. */
final class OperatorCommand<A> implements Command {
  private final BiFunction<Machine, Moment, A> action;
  private final boolean slow;
  private final boolean ends;
  private final long arrived = Moment.steadyNow();
  private final Promise<A> promise = Promise.promise();
  private @Nullable Future<A> answer;

  OperatorCommand(BiFunction<Machine, Moment, A> action, boolean slow, boolean ends) {
    this.action = action;
    this.slow = slow;
    this.ends = ends;
  }

  Future<A> answer() {
    return promise.future();
  }

  @Override
  public long arrived() {
    return arrived;
  }

  @Override
  public void run(Machine market, Moment now) {
    market.tick(now);
    try {
      answer = Future.succeededFuture(action.apply(market, now));
    } catch (ShopRefusal | BadInput | Refusal refused) {
      answer = Future.failedFuture(Refusal.of(refused));
    }
  }

  @Override
  public boolean slow() {
    return slow;
  }

  @Override
  public boolean ends() {
    return ends;
  }

  @Override
  public void succeed() {
    promise.handle(requireNonNull(answer));
  }

  @Override
  public void fail(Refusal refusal) {
    promise.fail(refusal);
  }
}
