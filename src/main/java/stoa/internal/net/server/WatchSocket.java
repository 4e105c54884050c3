package stoa.internal.net.server;

import java.util.List;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.trading.runtime.Markets;
import stoa.internal.trading.runtime.Query;
import stoa.internal.trading.runtime.Rejection;
import stoa.internal.trading.runtime.RuntimeContext;

/**
 * Streams a market's events to the operator. It reads them from the journal at the watcher's own
 * pace and the market knows nothing of it, so a slow watcher can slow nobody else.
 */
final class WatchSocket {
  private static final long POLL_MS = 50;
  private static final long AUTH_MS = 5000;
  private static final int PAGE = 200;

  private final LimitedSocket peer;
  private final String market;
  private final RuntimeContext venue;
  private final Markets exchange;
  private long next;
  private boolean streaming;

  /** Streams from event {@code from}; 0 means from just after the snapshot. */
  WatchSocket(
      LimitedSocket peer, String market, long from, RuntimeContext venue, Markets exchange) {
    this.peer = peer;
    this.market = market;
    this.next = from;
    this.venue = venue;
    this.exchange = exchange;
  }

  void listen(boolean known, AccessControl gate) {
    peer.whenText(
        text -> {
          if (!streaming) {
            admit(gate.isToken(tokenIn(text)));
          }
        });
    if (known) {
      admit(true);
    } else {
      venue
          .vertx()
          .setTimer(
              AUTH_MS,
              unused -> {
                if (!streaming) {
                  admit(false);
                }
              });
    }
  }

  private static String tokenIn(String text) {
    try {
      return JsonCursor.read(TextSource.of("message", text), List.of("token"), JsonCursor::text);
    } catch (BadInput malformed) {
      return "";
    }
  }

  private void admit(boolean operator) {
    streaming = operator;
    if (!operator) {
      end(new Rejection(401, "unauthorized", "send {\"type\": \"auth\", \"token\": TOKEN} first"));
      return;
    }
    exchange
        .ask(market, new Query(Query.Kind.STATUS))
        .onComplete(
            status -> {
              if (next == 0) {
                next =
                    1
                        + (long)
                            JsonCursor.read(
                                    TextSource.of("status", status),
                                    List.of("events"),
                                    JsonCursor::number)
                                .doubleValue();
              }
              peer.sendAll(List.of("{\"type\":\"snapshot\"," + status.substring(1)))
                  .onSuccess(sent -> poll());
            },
            this::end);
  }

  private void poll() {
    if (peer.closed()) {
      return;
    }
    venue
        .ask(journal -> journal.read(market, next, PAGE))
        .onComplete(
            page -> {
              next += page.size();
              peer.sendAll(page)
                  .onSuccess(
                      sent ->
                          venue
                              .vertx()
                              .setTimer(page.size() == PAGE ? 1 : POLL_MS, unused -> poll()));
            },
            this::end);
  }

  private void end(Throwable failure) {
    Rejection why = Rejection.of(failure);
    peer.send(
        Json.object(
            out ->
                out.put("type", "error").put("code", why.code()).put("message", why.getMessage())));
    peer.close(why.status() == 401 ? 1008 : 1013, why.code());
  }
}
