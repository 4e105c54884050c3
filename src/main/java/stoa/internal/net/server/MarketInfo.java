package stoa.internal.net.server;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.benmanes.caffeine.cache.AsyncCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.vertx.core.Future;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.TextSource;
import stoa.internal.net.protocol.AnswerJson;
import stoa.internal.trading.log.Mode;
import stoa.internal.trading.runtime.MarketRequest;
import stoa.internal.trading.runtime.Markets;
import stoa.internal.trading.runtime.Query;
import stoa.internal.trading.runtime.Refusal;
import stoa.internal.trading.runtime.RuntimeContext;

/**
 * What anyone may know of a market. A closed one's comes from its stored status, so that the public
 * cannot have its log read back.
 */
final class MarketInfo {
  private static final int REMEMBERED_CHARS = 4 << 20;
  private static final List<String> PUBLIC_FIELDS =
      List.of(
          "id",
          "name",
          "status",
          "mode",
          "steps",
          "commitment",
          "admission",
          "deadlineMs",
          "stepMs",
          "zone",
          "start",
          "deal");

  private final RuntimeContext runtime;
  private final Markets markets;

  /** By brief status, whose commitment tells a market from an earlier one with its id. */
  private final AsyncCache<String, String> closed =
      Caffeine.newBuilder()
          .maximumWeight(REMEMBERED_CHARS)
          .<String, String>weigher((brief, info) -> brief.length() + info.length())
          .executor(Runnable::run)
          .buildAsync();

  MarketInfo(RuntimeContext runtime, Markets markets) {
    this.runtime = runtime;
    this.markets = markets;
  }

  Future<String> of(String market) {
    if (!MarketRequest.ID.matcher(market).matches()) {
      return Future.failedFuture(Refusal.noMarket(market));
    }
    return runtime
        .ask(journal -> journal.summary(market, true))
        .compose(brief -> brief.isPresent() ? ofClosed(market, brief.get()) : ofOpen(market));
  }

  private Future<String> ofOpen(String market) {
    return markets
        .ask(market, new Query.Info())
        .compose(info -> runtime.offLoop(() -> AnswerJson.write(info)));
  }

  private Future<String> ofClosed(String market, String brief) {
    var known = closed.getIfPresent(brief);
    if (known != null) {
      return Future.fromCompletionStage(known, runtime.context())
          .compose(
              text ->
                  text != null
                      ? Future.succeededFuture(text)
                      : Future.failedFuture(Refusal.unavailable("the journal is failing")));
    }
    Future<String> info =
        runtime
            .ask(journal -> journal.summary(market, false))
            .map(full -> full.orElseThrow(() -> Refusal.noMarket(market)))
            .compose(full -> runtime.offLoop(() -> write(brief, full)));
    // The cache would log a refusal as a fault; a null is dropped in silence.
    closed.put(brief, info.otherwiseEmpty().toCompletionStage().toCompletableFuture());
    return info;
  }

  private static String write(String brief, String full) {
    ObjectNode info = ((ObjectNode) Json.tree(brief)).retain(PUBLIC_FIELDS);
    info.putIfAbsent("mode", info.textNode(Mode.TURNS.label()));
    JsonCursor.read(TextSource.of("status", full), List.of("stock"), MarketInfo::keys)
        .forEach(info.putArray("items")::add);
    return info.toString();
  }

  private static Set<String> keys(JsonCursor in) throws IOException {
    return in.named(Double.MAX_VALUE).keySet();
  }
}
