package stoa.internal.trading.runtime;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.Map;
import stoa.internal.market.Names;
import stoa.internal.trading.log.StoredOrders;
import stoa.internal.trading.shop.Outlook;
import stoa.internal.trading.shop.ShopLedger;

/** Answers the questions about a shop that take too long for a batch. Call it on the event loop. */
final class ShopLookups {
  /** What a pace is worked out from. */
  private record Asked(
      ShopMachine shop, long events, int step, Outlook outlook, Map<String, Double> takings) {}

  /** The pace of a shop whose log had this many events. */
  record KnownPace(long events, Future<Answer.ShopPace> answer) {}

  private final RuntimeContext runtime;

  ShopLookups(RuntimeContext runtime) {
    this.runtime = runtime;
  }

  Future<Answer.ShopPace> pace(MarketRunner runner) {
    return ShopMachine.run(
            runner,
            (shop, now) -> {
              if (shop.closed()) {
                throw new Refusal(
                    409,
                    "closed",
                    "the shop has closed, so it has no rates or pace; see its sales.csv");
              }
              ShopLedger ledger = shop.log().ledger();
              return new Asked(
                  shop,
                  shop.log().events(),
                  ledger.step(),
                  shop.shop().outlook(),
                  ledger.orders().takings());
            })
        .compose(this::pace);
  }

  /** A shop has one worked out at a time, and keeps it until something changes. */
  private Future<Answer.ShopPace> pace(Asked asked) {
    KnownPace known = asked.shop().pace;
    if (known != null && known.events() >= asked.events() && !known.answer().failed()) {
      return known.answer();
    }
    if (known != null && !known.answer().isComplete()) {
      return known.answer().transform(unused -> pace(asked));
    }
    Future<Answer.ShopPace> answer =
        runtime
            .workers()
            .run(
                Workers.Kind.READING,
                Promise.promise().future(),
                job ->
                    new Answer.ShopPace(
                        asked.step(),
                        asked.outlook().pace(asked.takings(), (share, note) -> job.check())));
    asked.shop().pace = new KnownPace(asked.events(), answer);
    return answer;
  }

  /** An order from memory, or else from the log if it may have left memory. */
  Future<Answer.OneOrder> order(String market, MarketRunner runner, ShopQuery.FindOrder find) {
    return runner
        .ask(find)
        .recover(
            failure ->
                failure instanceof Refusal refusal
                        && refusal.code().equals(ShopQuery.FindOrder.FORGOTTEN)
                    ? runtime
                        .readLog(market, log -> StoredOrders.find(log, find.id()))
                        .map(
                            found ->
                                new Answer.OneOrder(
                                    found.orElseThrow(
                                        () ->
                                            new Refusal(
                                                404,
                                                "not_found",
                                                "there is no order " + Names.quote(find.id())))))
                    : Future.failedFuture(failure));
  }
}
