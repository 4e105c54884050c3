package stoa.internal.trading.runtime;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import stoa.internal.trading.turns.Notice;

/** The way back to one buyer's connection. */
public interface BuyerConnection {
  AtomicLong IDS = new AtomicLong();

  static long nextId() {
    return IDS.incrementAndGet();
  }

  /** A connection that ends in this process. */
  record Local(long id, Consumer<Notice> receiver) implements BuyerConnection {
    @Override
    public void send(Notice notice) {
      receiver.accept(notice);
    }
  }

  static BuyerConnection to(Consumer<Notice> receiver) {
    return new Local(nextId(), receiver);
  }

  /** Differs between any two connections to one server. */
  long id();

  void send(Notice notice);

  /** Says that a request, or a message that was due, came to nothing. */
  default void refuse(Refusal why) {
    send(why.toNotice());
  }
}
