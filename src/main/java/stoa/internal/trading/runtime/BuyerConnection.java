package stoa.internal.trading.runtime;

import java.util.concurrent.atomic.AtomicLong;
import stoa.internal.trading.turns.Notice;

/** The way back to one buyer's connection. */
public interface BuyerConnection {
  AtomicLong IDS = new AtomicLong();

  static long nextId() {
    return IDS.incrementAndGet();
  }

  /** Differs between any two connections to one server. */
  long id();

  void send(Notice notice);

  /** Says that a request, or a message that was due, came to nothing. */
  default void refuse(Refusal why) {
    send(why.toNotice());
  }
}
