package stoa.internal.net.server;

import static java.util.Objects.requireNonNull;

import io.vertx.core.Future;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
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
  private final AccessControl access;
  private @Nullable String credential;

  /** Streams from event {@code from}; 0 means from just after the snapshot. */
  WatchSocket(LimitedSocket socket, String market, long from, RouteTable api) {
    this.socket = socket;
    this.market = market;
    this.from = from;
    runtime = api.runtime();
    markets = api.markets();
    access = api.access();
  }

  /** With no {@code shown} token or key, the first message must have one. */
  void listen(@Nullable String shown) {
    socket.whenText(text -> admit(tokenIn(text)));
    if (shown != null) {
      admit(shown);
    } else {
      runtime.later(AUTH_MS, () -> admit(""));
    }
  }

  private static String tokenIn(String text) {
    try {
      return JsonCursor.read(TextSource.of("message", text), List.of("token"), JsonCursor::text);
    } catch (BadInput malformed) {
      return "";
    }
  }

  private Future<?> permit() {
    return access.permit(requireNonNull(credential), Right.OPERATE, market);
  }

  private void admit(String shown) {
    if (credential != null || socket.closed()) {
      return;
    }
    credential = shown;
    permit()
        .compose(unused -> markets.ask(market, new Query.Status(false)))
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
      // Asked again, so that a key which has been ended hears nothing more.
      log.read(Long.MAX_VALUE)
          .compose(page -> page.isEmpty() ? Future.succeededFuture(page) : permit().map(page))
          .onComplete(page -> send(page, log), this::end);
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
    Routes.countRefusal(runtime, why.code());
    String message =
        why.status() == 401
            ? "send {\"type\": \"auth\", \"token\": TOKEN} first"
            : why.getMessage();
    socket.send(Json.object(BuyerMessages.error(why.code(), message)));
    socket.close(why.status() == 401 || why.status() == 403 ? 1008 : 1013, why.code());
  }
}
