package stoa.internal.trading.runtime;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoa.internal.trading.shop.PostedPrices;

/**
 * The prices that a shop's journal stands behind. Looks are answered from here, and never wait for
 * a batch. Call it on the event loop.
 */
final class PriceBoard {
  /** One set of prices. */
  record Posted(Answer.Prices answer, PostedPrices list) {}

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
    if (now >= validUntil) {
      return null;
    }
    List<String> items = query.items();
    if (items.isEmpty()) {
      return Future.succeededFuture(posted.answer());
    }
    return posted.list().lists(items)
        ? Future.succeededFuture(posted.answer().withTotal(posted.list().total(items)))
        : null;
  }
}
