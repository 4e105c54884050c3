package stoa.internal.net.server;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.handler.codec.http.websocketx.CorruptedWebSocketFrameException;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.Utf8FrameValidator;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.ServerWebSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import stoa.internal.net.protocol.BuyerMessages;
import stoa.internal.trading.runtime.Moment;
import stoa.internal.trading.runtime.RuntimeContext;
import stoa.internal.trading.runtime.ServerLog;
import stoa.internal.trading.turns.ErrorCode;
import stoa.internal.trading.turns.Notice;

/** One WebSocket, held to the server's limits on what it sends and on what it leaves unread. */
final class LimitedSocket {
  private static final int MOST_UNREAD_BYTES = 1 << 20;
  private static final int LITTLE_BYTES = 8 << 10;
  private static final int MOST_UNANSWERED_PINGS = 4;
  private static final int MOST_PENDING = 16;
  private static final long WINDOW_MS = 100;

  private final ServerWebSocket socket;
  private final Channel channel;
  private final BufferMeter buffers;
  private final RuntimeContext runtime;
  private final List<Runnable> closeHandlers = new ArrayList<>();
  private Runnable heard = () -> {};
  private int unansweredPings;
  private int pending;
  private long windowStart;
  private long windowCost;
  private boolean resting;
  private boolean paused;
  private boolean closed;

  LimitedSocket(ServerWebSocket socket, Channel channel, RuntimeContext runtime) {
    buffers = BufferMeter.of(channel);
    buffers.whenDropped(this::hungUp);
    this.socket = socket;
    this.channel = channel;
    this.runtime = runtime;
    socket.setWriteQueueMaxSize(MOST_UNREAD_BYTES);
    socket.pongHandler(pong -> unansweredPings = 0).closeHandler(unused -> hungUp());
    socket.frameHandler(
        frame -> {
          // Vert.x answers each ping, whether or not the pongs are read.
          if (frame.isPing() && !closed && socket.writeQueueFull()) {
            drop("it does not read");
          }
          buffers.delivered(frame);
          heard.run();
          charge(frame.binaryData().length());
        });
    socket.binaryMessageHandler(
        bytes -> refuse(ErrorCode.BAD_MESSAGE, "send JSON as text, not binary"));
    // Vert.x would put a replacement character in place of bytes that are not UTF-8.
    channel.pipeline().addBefore("handler", "utf8", new Utf8FrameValidator(false));
    socket.exceptionHandler(this::failed);
  }

  private void failed(Throwable failure) {
    if (failure instanceof CorruptedWebSocketFrameException corrupt
        && !corrupt.closeStatus().equals(WebSocketCloseStatus.MESSAGE_TOO_BIG)) {
      close(corrupt.closeStatus().code(), corrupt.closeStatus().reasonText());
    } else if (failure instanceof IllegalStateException
        || failure instanceof CorruptedWebSocketFrameException) {
      // Vert.x reports an oversized message and would carry on.
      refuse(
          ErrorCode.TOO_LARGE,
          "a message may have at most " + runtime.limits().messageBytes() + " bytes");
      close(1009, "message too large");
    }
  }

  void whenText(Consumer<String> handler) {
    socket.textMessageHandler(
        text -> {
          if (!closed) {
            handler.accept(text);
          }
        });
  }

  /** Hears of every frame, pongs too. */
  void whenHeard(Runnable handler) {
    heard = handler;
  }

  /** Asks for a sign of life, unless the socket is not being read, and returns whether it did. */
  boolean probe() {
    if (!closed && !paused) {
      socket.writePing(Buffer.buffer());
    }
    return !closed && !paused;
  }

  void whenClosed(Runnable handler) {
    closeHandlers.add(handler);
  }

  boolean closed() {
    return closed;
  }

  /**
   * Counts a request, and its memory, as under way until the result is run. Too many stop the
   * socket being read.
   */
  Runnable hold(long bytes) {
    Runnable free = buffers.hold(bytes);
    pending++;
    regulate();
    return () -> {
      free.run();
      pending--;
      regulate();
    };
  }

  /** A client that is too fast is read more slowly, which costs it nothing but time. */
  private void charge(int bytes) {
    unansweredPings = 0;
    long now = Moment.steadyNow();
    if (now - windowStart >= WINDOW_MS) {
      windowStart = now;
      windowCost = 0;
    }
    windowCost += 1 + bytes / 1024;
    long earnedMs = windowCost * 1000 / runtime.limits().messageRate();
    if (earnedMs >= WINDOW_MS && !resting) {
      resting = true;
      regulate();
      runtime.later(
          Math.max(1, windowStart + earnedMs - now),
          () -> {
            resting = false;
            regulate();
          });
    }
  }

  private void regulate() {
    boolean pause = resting || pending >= MOST_PENDING;
    if (pause != paused && !closed) {
      paused = pause;
      if (pause) {
        socket.pause();
      } else {
        socket.resume();
      }
    }
  }

  void send(String message) {
    if (closed || socket.isClosed()) {
      return;
    }
    if (socket.writeQueueFull()) {
      drop("it does not read");
    } else {
      socket.writeTextMessage(message);
    }
  }

  /** Sends messages that the caller paces: the future completes once the last has left. */
  Future<Void> sendAll(List<String> messages) {
    // What the channel has no room for waits in Vert.x, where the meter cannot see it.
    Runnable free = buffers.hold(messages.stream().mapToLong(String::length).sum());
    Future<Void> sent = Future.succeededFuture();
    for (String message : messages) {
      sent = socket.writeTextMessage(message);
    }
    return sent.andThen(unused -> free.run());
  }

  /** Keeps the system from queueing much for a client who only wants the latest message. */
  void keepLittleUnsent() {
    channel.config().setOption(ChannelOption.SO_SNDBUF, LITTLE_BYTES);
  }

  /** Sends text that many sockets share. Vert.x would copy it for each. */
  void sendShared(ByteBuf text, Runnable whenSent) {
    if (!closed && !socket.isClosed()) {
      var unused =
          channel
              .writeAndFlush(new TextWebSocketFrame(text.retainedDuplicate()))
              .addListener(
                  write -> {
                    if (write.isSuccess()) {
                      whenSent.run();
                    }
                  });
    }
  }

  void refuse(ErrorCode error, String message) {
    send(error.because(message));
  }

  void send(Notice notice) {
    if (notice instanceof Notice.Refusal refusal) {
      Routes.countRefusal(runtime, refusal.error().code());
    }
    send(BuyerMessages.write(notice));
  }

  void ping() {
    if (unansweredPings++ >= MOST_UNANSWERED_PINGS && !paused) {
      drop("it answers no pings");
    } else {
      socket.writePing(Buffer.buffer());
    }
  }

  void close(int status, String reason) {
    socket.close((short) status, reason);
    hungUp();
  }

  private void drop(String why) {
    ServerLog.warn("dropped %s: %s", socket.remoteAddress(), why);
    buffers.close();
    hungUp();
  }

  private void hungUp() {
    if (!closed) {
      closed = true;
      // Later, because a market may be in the middle of delivering to this very client.
      runtime.context().runOnContext(unused -> closeHandlers.forEach(Runnable::run));
    }
  }
}
