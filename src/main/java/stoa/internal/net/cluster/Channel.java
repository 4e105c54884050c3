package stoa.internal.net.cluster;

import io.vertx.core.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import stoa.internal.trading.runtime.Moment;

/**
 * One end of a conversation between two nodes. Frames arrive in order or the channel closes, so
 * those who use it have only one failure to deal with, whatever the event bus has lost.
 */
final class Channel {
  private static final long HEARTBEAT_MS = 500;
  private static final long SILENCE_MS = 3000;

  /** Hears what comes in. */
  interface Listener {
    void receive(Frame frame);

    void closed();
  }

  private final Context context;
  private final String self;
  private final long id;
  private final boolean caller;
  private final Consumer<Envelope> post;
  private final Listener listener;
  private final List<Frame> outbox = new ArrayList<>();
  private long sent;
  private long received;
  private long lastSent = Moment.steadyNow();
  private long lastHeard = Moment.steadyNow();
  private boolean closed;

  Channel(
      Context context,
      String self,
      long id,
      boolean caller,
      Consumer<Envelope> post,
      Listener listener) {
    this.context = context;
    this.self = self;
    this.id = id;
    this.caller = caller;
    this.post = post;
    this.listener = listener;
  }

  long id() {
    return id;
  }

  boolean closed() {
    return closed;
  }

  /** Sends a frame together with all others of this turn of the event loop. */
  void send(Frame frame) {
    if (outbox.isEmpty()) {
      context.runOnContext(unused -> flush());
    }
    outbox.add(frame);
  }

  private void flush() {
    List<Frame> frames = List.copyOf(outbox);
    outbox.clear();
    if (!closed) {
      lastSent = Moment.steadyNow();
      post.accept(new Envelope(self, id, caller, sent++, frames));
    }
  }

  void receive(Envelope envelope) {
    if (envelope.number() != received++) {
      close();
    } else if (!closed) {
      lastHeard = Moment.steadyNow();
      envelope.frames().forEach(listener::receive);
    }
  }

  /** Sends a heartbeat if one is due, without which the loss of a last envelope would not show. */
  void tick(long now) {
    if (now - lastHeard > SILENCE_MS) {
      close();
    } else if (now - lastSent >= HEARTBEAT_MS) {
      flush();
    }
  }

  void close() {
    if (!closed) {
      closed = true;
      post.accept(new Envelope(self, id, caller, Envelope.HANG_UP, List.of()));
      listener.closed();
    }
  }
}
