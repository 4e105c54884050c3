package stoa.internal.net.server;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.vertx.core.Future;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.TextSource;
import stoa.internal.trading.runtime.Answer;
import stoa.internal.trading.runtime.Markets;
import stoa.internal.trading.runtime.Query;
import stoa.internal.trading.runtime.Refusal;
import stoa.internal.trading.runtime.RuntimeContext;
import stoa.internal.trading.runtime.StoredStatus;

/**
 * What anyone may know of a market. A closed one's comes from its stored status, so that the public
 * cannot have its log read back.
 */
final class MarketInfo {
  private static final int REMEMBERED_CHARS = 4 << 20;

  private final RuntimeContext runtime;
  private final Markets markets;

  /** By brief status, whose commitment tells a market from an earlier one with its id. */
  private final Cache<String, Future<Answer.Info>> closed =
      Caffeine.newBuilder()
          .maximumWeight(REMEMBERED_CHARS)
          .<String, Future<Answer.Info>>weigher(
              (brief, info) ->
                  brief.length()
                      + (info.succeeded() ? info.result().items().toString().length() : 0))
          .executor(Runnable::run)
          .build();

  MarketInfo(RuntimeContext runtime, Markets markets) {
    this.runtime = runtime;
    this.markets = markets;
  }

  Future<Answer.Info> of(String market) {
    return runtime
        .closedStatus(market)
        .compose(
            brief ->
                brief.isPresent()
                    ? ofClosed(market, brief.get())
                    : markets.ask(market, new Query.Info()));
  }

  private Future<Answer.Info> ofClosed(String market, String brief) {
    return closed
        .get(
            brief,
            unused ->
                runtime
                    .ask(journal -> journal.summary(market, false))
                    .map(full -> full.orElseThrow(() -> Refusal.noMarket(market)))
                    .compose(full -> runtime.offLoop(() -> read(brief, full))))
        // Put again, so that it is weighed with its items.
        .onSuccess(info -> closed.put(brief, Future.succeededFuture(info)))
        .onFailure(unused -> closed.invalidate(brief));
  }

  private static Answer.Info read(String brief, String full) {
    Set<String> items =
        JsonCursor.read(TextSource.of("status", full), List.of("stock"), MarketInfo::keys);
    return new Answer.Info(StoredStatus.read(brief).head(), List.copyOf(items), false);
  }

  private static Set<String> keys(JsonCursor in) throws IOException {
    return in.named(Double.MAX_VALUE).keySet();
  }
}
