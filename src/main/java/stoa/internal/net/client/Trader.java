package stoa.internal.net.client;

import io.vertx.core.Future;
import java.util.function.Consumer;
import stoa.internal.trading.turns.Notice;
import stoa.internal.trading.turns.Request;

/** A bot, as its connection sees it. */
public interface Trader {
  /** Shows its key on a new connection. */
  void connected(Consumer<Request> connection);

  void receive(Notice notice);

  /** Completes when it has no more to do. */
  Future<Void> finished();
}
