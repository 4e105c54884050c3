package stoa.internal.net.server;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundBuffer;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.AttributeKey;
import stoa.internal.trading.runtime.ServerLog;

/**
 * Counts what one connection makes the server hold. Netty and Vert.x both buffer before any route
 * or socket sees a thing, so it watches the pipeline on both sides of the decoder.
 */
final class BufferMeter {
  /** The objects around a frame's or a request's bytes. */
  private static final int FRAME_BYTES = 160;

  private static final int REQUEST_BYTES = 1024;

  /** A longer body goes to a file, or is thrown away. */
  private static final int MOST_REQUEST_BYTES = 1 << 17;

  private static final AttributeKey<BufferMeter> METER = AttributeKey.valueOf("stoa.meter");

  private final Channel channel;
  private final BufferBudget budget;
  private Runnable whenDropped = () -> {};
  private long undecoded;

  /** The decoder's buffer does not shrink until it is empty. */
  private long decoderBuffer;

  private long unansweredRequests;
  private long requestBytes;
  private long queuedFrames;
  private long fragments;
  private long held;
  private long counted;
  private boolean dropped;

  private BufferMeter(Channel channel, BufferBudget budget) {
    this.channel = channel;
    this.budget = budget;
  }

  static void install(Channel channel, BufferBudget budget) {
    var meter = new BufferMeter(channel, budget);
    channel.attr(METER).set(meter);
    ChannelPipeline pipeline = channel.pipeline();
    ChannelHandlerContext tls = pipeline.context(SslHandler.class);
    if (tls == null) {
      pipeline.addFirst(meter.new Bytes());
    } else {
      pipeline.addAfter(tls.name(), null, meter.new Bytes());
    }
    pipeline.addBefore("handler", null, meter.new Messages());
    var unused = channel.closeFuture().addListener(closed -> meter.recount());
  }

  static BufferMeter of(Channel channel) {
    return channel.attr(METER).get();
  }

  private final class Bytes extends ChannelDuplexHandler {
    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
      undecoded += message instanceof ByteBuf bytes ? bytes.readableBytes() : 0;
      context.fireChannelRead(message);
      decoderBuffer = Math.max(decoderBuffer, undecoded);
      recount();
    }

    @Override
    public void flush(ChannelHandlerContext context) {
      context.flush();
      recount();
    }
  }

  private final class Messages extends ChannelDuplexHandler {

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
      if (message instanceof WebSocketFrame frame) {
        int length = frame.content().readableBytes();
        int header = length < 126 ? 6 : length < 1 << 16 ? 8 : 14;
        decoderBuffer = Math.max(decoderBuffer, undecoded);
        undecoded = Math.max(0, undecoded - header - length);
        queuedFrames += FRAME_BYTES + length;
      } else if (message instanceof HttpObject) {
        unansweredRequests += message instanceof HttpRequest ? 1 : 0;
        requestBytes += unansweredRequests > 0 ? undecoded : 0;
        undecoded = 0;
      }
      decoderBuffer = undecoded == 0 ? 0 : decoderBuffer;
      context.fireChannelRead(message);
    }

    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
      if (message instanceof LastHttpContent && !isContinue(message)) {
        unansweredRequests = Math.max(0, unansweredRequests - 1);
        requestBytes = unansweredRequests == 0 ? 0 : requestBytes;
      }
      var unused = context.write(message, promise);
    }

    private static boolean isContinue(Object message) {
      return message instanceof io.netty.handler.codec.http.HttpResponse answer
          && answer.status().code() == 100;
    }
  }

  /** Vert.x has handed a frame over, and keeps it only if it is part of a longer message. */
  void delivered(io.vertx.core.http.WebSocketFrame frame) {
    int length = frame.binaryData().length();
    queuedFrames = Math.max(0, queuedFrames - FRAME_BYTES - length);
    if (frame.isText() || frame.isBinary() || frame.isContinuation()) {
      // The buffer that gathers them grows by doubling.
      fragments = frame.isFinal() ? 0 : fragments + 2L * length;
    }
    recount();
  }

  /** Counts memory until the result is run, even if the connection ends before then. */
  Runnable hold(long bytes) {
    held += bytes;
    recount();
    return () -> {
      held -= bytes;
      recount();
    };
  }

  void whenDropped(Runnable handler) {
    whenDropped = handler;
  }

  long counted() {
    return counted;
  }

  void recount() {
    long before = counted;
    counted = Math.min(budget.mostForOne(), held + (dropped || !channel.isOpen() ? 0 : buffered()));
    if (counted != before) {
      budget.changed(this, before, counted);
    }
  }

  private long buffered() {
    ChannelOutboundBuffer unsent = channel.unsafe().outboundBuffer();
    return decoderBuffer
        + queuedFrames
        + fragments
        + REQUEST_BYTES * unansweredRequests
        + Math.min(MOST_REQUEST_BYTES, requestBytes)
        + (unsent == null ? 0 : unsent.totalPendingWriteBytes());
  }

  void drop() {
    if (!dropped && channel.isOpen()) {
      ServerLog.warn(
          "dropped %s: buffers are full, and it holds %s KB",
          channel.remoteAddress(), counted >> 10);
      dropped = true;
      recount();
      // Later, because the decoder may be in the middle of this connection's bytes.
      channel.eventLoop().execute(this::close);
      whenDropped.run();
    }
  }

  /** A polite close would wait behind all that the peer has not read. */
  void close() {
    ChannelHandlerContext first = channel.pipeline().firstContext();
    if (first != null) {
      var unused = first.close();
    }
  }
}
