package stoa.internal.net.server;

import java.util.List;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.net.protocol.AnswerJson;
import stoa.internal.net.protocol.BuyerMessages;
import stoa.internal.trading.runtime.Markets;
import stoa.internal.trading.runtime.Query;
import stoa.internal.trading.runtime.Refusal;
import stoa.internal.trading.runtime.RuntimeContext;

/**
 * Streams a market's events to the operator. It reads them from the journal at the watcher's own
 * pace and the market knows nothing of it, so a slow watcher can slow nobody else.
 */
final class WatchSocket {
  private static final long POLL_MS = 50;
  private static final long AUTH_MS = 5000;
  private static final int PAGE = 200;

  private final LimitedSocket socket;
  private final String market;
  private final RuntimeContext runtime;
  private final Markets markets;
  private long next;
  private boolean streaming;

  /** Streams from event {@code from}; 0 means from just after the snapshot. */
  WatchSocket(
      LimitedSocket socket, String market, long from, RuntimeContext runtime, Markets markets) {
    this.socket = socket;
    this.market = market;
    this.next = from;
    this.runtime = runtime;
    this.markets = markets;
  }

  void listen(boolean known, AccessControl access) {
    socket.whenText(
        text -> {
          if (!streaming) {
            admit(access.isToken(tokenIn(text)));
          }
        });
    if (known) {
      admit(true);
    } else {
      runtime.later(
          AUTH_MS,
          () -> {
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
      end(new Refusal(401, "unauthorized", "send {\"type\": \"auth\", \"token\": TOKEN} first"));
      return;
    }
    markets
        .ask(market, new Query.Status(false))
        .compose(
            status -> {
              next = next == 0 ? status.events() + 1 : next;
              return runtime.offLoop(() -> AnswerJson.snapshot(status));
            })
        .onComplete(
            snapshot -> socket.sendAll(List.of(snapshot)).onSuccess(sent -> poll()), this::end);
  }

  private void poll() {
    if (socket.closed()) {
      return;
    }
    runtime.ask(journal -> journal.read(market, next, PAGE)).onComplete(this::send, this::end);
  }

  private void send(List<String> page) {
    next += page.size();
    long delayMs = page.size() == PAGE ? 1 : POLL_MS;
    socket.sendAll(page).onSuccess(sent -> runtime.later(delayMs, this::poll));
  }

  private void end(Throwable failure) {
    Refusal why = Refusal.of(failure);
    socket.send(Json.object(BuyerMessages.error(why.code(), why.getMessage())));
    socket.close(why.status() == 401 ? 1008 : 1013, why.code());
  }
}
