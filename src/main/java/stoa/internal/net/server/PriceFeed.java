package stoa.internal.net.server;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.Json;
import stoa.internal.net.protocol.BuyerMessages;
import stoa.internal.net.protocol.ShopJson;
import stoa.internal.trading.runtime.Answer;
import stoa.internal.trading.runtime.Markets;
import stoa.internal.trading.runtime.Moment;
import stoa.internal.trading.runtime.Refusal;
import stoa.internal.trading.runtime.RuntimeContext;
import stoa.internal.trading.runtime.ShopQuery;

/**
 * Streams one shop's prices to all who listen at this node. It asks the shop once for each change,
 * and encodes the message once. A listener has one message under way at most, and gets the latest
 * when that has left.
 */
final class PriceFeed {
  private static final long RETRY_MS = 250;

  /** After sending to all, it pauses this many times as long, so listeners cannot stall trade. */
  private static final int REST_FACTOR = 3;

  private static final class Listener {
    final LimitedSocket socket;
    long seen;
    boolean sending;

    Listener(LimitedSocket socket) {
      this.socket = socket;
    }
  }

  private final String market;
  private final RuntimeContext runtime;
  private final Markets markets;
  private final Runnable whenOver;
  private final Set<Listener> listeners = new LinkedHashSet<>();
  private Answer.@Nullable Prices latest;
  private @Nullable ByteBuf message;
  private long changes;
  private boolean started;

  PriceFeed(String market, RuntimeContext runtime, Markets markets, Runnable whenOver) {
    this.market = market;
    this.runtime = runtime;
    this.markets = markets;
    this.whenOver = whenOver;
  }

  void add(LimitedSocket socket) {
    var listener = new Listener(socket);
    socket.keepLittleUnsent();
    listeners.add(listener);
    socket.whenClosed(() -> listeners.remove(listener));
    if (started) {
      update(listener);
    } else {
      started = true;
      follow();
    }
  }

  private void follow() {
    if (listeners.isEmpty()) {
      end();
      return;
    }
    markets
        .ask(market, new ShopQuery.Prices(List.of(), latest == null ? null : latest.version()))
        .onComplete(this::changed, this::failed);
  }

  private void changed(Answer.Prices prices) {
    Answer.Prices before = latest;
    latest = prices;
    if (prices.closed()) {
      finish(List.of(ShopJson.message(prices), ShopJson.CLOSED), 1000, "the shop has closed");
      return;
    }
    long began = Moment.steadyNow();
    // A shop that has been read back gives the same prices a new version.
    if (before == null
        || before.step() != prices.step()
        || !before.prices().equals(prices.prices())) {
      release();
      message = ByteBufUtil.writeUtf8(ByteBufAllocator.DEFAULT, ShopJson.message(prices));
      changes++;
      List.copyOf(listeners).forEach(this::update);
    }
    long tookMs = Moment.steadyNow() - began;
    if (tookMs > 1) {
      runtime.later(REST_FACTOR * tookMs, this::follow);
    } else {
      runtime.context().runOnContext(unused -> follow());
    }
  }

  private void update(Listener listener) {
    if (message != null && !listener.sending && listener.seen != changes) {
      listener.sending = true;
      listener.seen = changes;
      listener.socket.sendShared(
          message,
          () -> {
            listener.sending = false;
            update(listener);
          });
    }
  }

  /** Listeners stay through an outage or a change of owner. */
  private void failed(Throwable failure) {
    Refusal why = Refusal.of(failure);
    if (why.temporary()) {
      runtime.later(RETRY_MS, this::follow);
    } else {
      finish(
          List.of(Json.object(BuyerMessages.error(why.code(), "this shop is out of order"))),
          1013,
          why.code());
    }
  }

  private void finish(List<String> last, int status, String reason) {
    end();
    for (Listener listener : List.copyOf(listeners)) {
      last.forEach(listener.socket::send);
      listener.socket.close(status, reason);
    }
  }

  private void end() {
    release();
    whenOver.run();
  }

  private void release() {
    if (message != null) {
      message.release();
      message = null;
    }
  }
}
