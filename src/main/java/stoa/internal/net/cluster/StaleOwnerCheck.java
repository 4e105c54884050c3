package stoa.internal.net.cluster;

import io.vertx.core.Future;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import stoa.internal.trading.runtime.Query;
import stoa.internal.trading.runtime.RuntimeContext;

/**
 * Goes round this node's markets, and finds those that a rival has written to or deleted. A busy
 * market finds out at its next write, but a quiet one would answer from stale memory for ever.
 */
final class StaleOwnerCheck {
  private static final long BETWEEN_ROUNDS_MS = 2000;
  private static final long BETWEEN_MARKETS_MS = 20;

  private final RuntimeContext runtime;
  private final OwnerGateway gateway;
  private final Supplier<Set<String>> held;
  private final Consumer<String> whenStale;
  private final Queue<String> round = new ArrayDeque<>();

  /** Nobody writes to these, and asking would only bring them back into memory. */
  private final Set<String> closed = new HashSet<>();

  private boolean stopped;

  StaleOwnerCheck(
      RuntimeContext runtime,
      OwnerGateway gateway,
      Supplier<Set<String>> held,
      Consumer<String> whenStale) {
    this.runtime = runtime;
    this.gateway = gateway;
    this.held = held;
    this.whenStale = whenStale;
  }

  void stop() {
    stopped = true;
  }

  void next() {
    String market = round.poll();
    if (market != null) {
      check(market).onComplete(unused -> nextIn(BETWEEN_MARKETS_MS));
    } else {
      Set<String> markets = held.get();
      closed.retainAll(markets);
      markets.stream().filter(each -> !closed.contains(each)).forEach(round::add);
      nextIn(BETWEEN_ROUNDS_MS);
    }
  }

  private void nextIn(long delayMs) {
    if (!stopped) {
      runtime.later(delayMs, this::next);
    }
  }

  /** An event past the market's length may be this node's own, so the length is asked again. */
  private Future<Boolean> check(String market) {
    return length(market)
        .compose(
            known ->
                runtime
                    .ask(journal -> journal.read(market, known, 2))
                    .onFailure(outage -> round.clear())
                    .compose(
                        lines ->
                            lines.size() == 1
                                ? Future.succeededFuture(false)
                                : length(market).map(known::equals)))
        .onSuccess(
            stale -> {
              if (stale) {
                whenStale.accept(market);
              }
            });
  }

  private Future<Long> length(String market) {
    return gateway
        .ask(market, new Query.Status(true))
        .map(
            status -> {
              if (status.head().closed()) {
                closed.add(market);
              }
              return status.events();
            });
  }
}
