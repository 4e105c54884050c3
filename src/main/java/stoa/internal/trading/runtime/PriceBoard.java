package stoa.internal.trading.runtime;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BadInput;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;

/**
 * The prices that a shop's journal stands behind. Looks are answered from here, and never wait for
 * a batch. Call it on the event loop.
 */
final class PriceBoard {
  /** One set of prices. */
  record Posted(Answer.Prices answer, Scenario catalog, PriceList list) {
    /** The prices with the total of these items, if any are named. */
    Answer.Prices quote(List<String> items) {
      if (items.isEmpty()) {
        return answer;
      }
      double total = list.total(catalog.bundle(items));
      return total == PriceList.NOT_OFFERED
          ? answer
          : new Answer.Prices(
              answer.version(), answer.closed(), answer.step(), answer.prices(), total);
    }
  }

  private @Nullable Posted posted;
  private long validUntil;
  private Promise<Answer.Prices> change = Promise.promise();

  /** Shows these until a time in milliseconds since 1970, when the shop has something to do. */
  void post(Posted latest, long until) {
    boolean changed =
        posted == null || !posted.answer().version().equals(latest.answer().version());
    posted = latest;
    validUntil = until;
    if (changed) {
      takeWaiting().complete(latest.answer());
    }
  }

  void clear(Refusal why) {
    posted = null;
    takeWaiting().fail(why);
  }

  private Promise<Answer.Prices> takeWaiting() {
    Promise<Answer.Prices> waiting = change;
    change = Promise.promise();
    return waiting;
  }

  /** The answer; or null if the shop must run a batch first. */
  @Nullable Future<Answer.Prices> look(ShopQuery.Prices query, long now) {
    if (posted == null) {
      return null;
    }
    if (posted.answer().version().equals(query.after()) && !posted.answer().closed()) {
      return change.future();
    }
    try {
      return now < validUntil ? Future.succeededFuture(posted.quote(query.items())) : null;
    } catch (BadInput refused) {
      return Future.failedFuture(refused);
    }
  }
}
