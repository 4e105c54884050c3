package stoa.internal.trading.runtime;

import io.vertx.core.Future;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Queue;
import java.util.function.Function;

/**
 * Reads open markets back a few at a time, so that one that somebody asks for is read at once and
 * does not wait for all the rest.
 */
final class RecoveryQueue {
  private static final int AT_ONCE = 32;

  private final Function<String, Future<?>> read;
  private final Queue<String> waiting = new ArrayDeque<>();
  private int reading;

  /** Creates it; {@code read} answers once a market's log has been read, or could not be. */
  RecoveryQueue(Function<String, Future<?>> read) {
    this.read = read;
  }

  /** These take the place of those that still wait. */
  void replace(Collection<String> markets) {
    waiting.clear();
    waiting.addAll(markets);
    proceed();
  }

  int waiting() {
    return waiting.size();
  }

  private void proceed() {
    while (reading < AT_ONCE && !waiting.isEmpty()) {
      Future<?> log = read.apply(waiting.remove());
      if (!log.isComplete()) {
        reading++;
        log.onComplete(
            unused -> {
              reading--;
              proceed();
            });
      }
    }
  }
}
