package stoa.internal.net.server;

import io.vertx.core.Future;
import java.util.List;
import java.util.regex.Pattern;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.net.protocol.AnswerJson;
import stoa.internal.net.protocol.BuyerMessages;
import stoa.internal.trading.runtime.Answer;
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
  private static final Pattern CLOSED =
      Pattern.compile("\\{\"n\":\\d+,\"at\":\\d+,\"type\":\"closed\"");

  private final LimitedSocket socket;
  private final String market;
  private final RuntimeContext runtime;
  private final Markets markets;
  private final long from;
  private boolean streaming;

  /** Streams from event {@code from}; 0 means from just after the snapshot. */
  WatchSocket(
      LimitedSocket socket, String market, long from, RuntimeContext runtime, Markets markets) {
    this.socket = socket;
    this.market = market;
    this.from = from;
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
            status ->
                runtime
                    .offLoop(() -> AnswerJson.snapshot(status))
                    .map(snapshot -> stream(snapshot, status)))
        .onFailure(this::end);
  }

  private Future<Void> stream(String snapshot, Answer.Status status) {
    // A watcher who asks for a later event still has to notice the close.
    long first = from == 0 ? status.events() + 1 : Math.min(from, status.events() + 1);
    return socket
        .sendAll(List.of(snapshot))
        .onSuccess(
            sent -> {
              if (!status.head().closed() || first <= status.events()) {
                poll(new LogPages(runtime, market, first));
              }
            });
  }

  private void poll(LogPages log) {
    if (!socket.closed()) {
      log.read(Long.MAX_VALUE).onComplete(page -> send(page, log), this::end);
    }
  }

  /** Nothing follows the close, and the connection then only waits for the watcher to go. */
  private void send(List<String> page, LogPages log) {
    boolean over = !page.isEmpty() && CLOSED.matcher(page.get(page.size() - 1)).lookingAt();
    int wanted = (int) Math.max(0, Math.min(page.size(), log.next() - from));
    socket
        .sendAll(page.subList(page.size() - wanted, page.size()))
        .onSuccess(
            sent -> {
              if (!over) {
                runtime.later(log.more() ? 1 : POLL_MS, () -> poll(log));
              }
            });
  }

  private void end(Throwable failure) {
    Refusal why = Refusal.of(failure);
    socket.send(Json.object(BuyerMessages.error(why.code(), why.getMessage())));
    socket.close(why.status() == 401 ? 1008 : 1013, why.code());
  }
}
