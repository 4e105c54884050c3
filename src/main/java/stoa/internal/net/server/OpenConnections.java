package stoa.internal.net.server;

import io.netty.channel.Channel;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.impl.ConnectionBase;
import io.vertx.ext.web.RoutingContext;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import stoa.internal.trading.runtime.Refusal;
import stoa.internal.trading.runtime.RuntimeContext;
import stoa.internal.trading.runtime.ServerLog;

/** Keeps count of a server's connections, and drops the WebSockets that have stopped reading. */
final class OpenConnections {
  private static final long PING_MS = 15_000;

  /** Connections beyond the WebSockets' limit, so that the operator can still get in. */
  private static final int SPARE = 256;

  private final RuntimeContext runtime;
  private final Set<LimitedSocket> open = new HashSet<>();
  private final BufferBudget buffers = new BufferBudget(Runtime.getRuntime().maxMemory() / 8);
  private int connections;
  private int upgrading;

  OpenConnections(RuntimeContext runtime) {
    this.runtime = runtime;
    runtime.gauge("stoa.connections", "Open WebSockets.", open::size);
    runtime.gauge(
        "stoa.buffered.bytes", "The estimated memory that connections buffer.", this::buffered);
    runtime.vertx().setPeriodic(PING_MS, unused -> List.copyOf(open).forEach(LimitedSocket::ping));
  }

  private long buffered() {
    buffers.refresh();
    return buffers.total();
  }

  void admit(HttpConnection connection) {
    BufferMeter.install(channel(connection), buffers);
    // Vert.x's own close handler is not called for a connection that became a WebSocket.
    var unused = channel(connection).closeFuture().addListener(closed -> connections--);
    if (++connections > (long) runtime.limits().connections() + SPARE) {
      connection.close();
    }
  }

  private static Channel channel(HttpConnection connection) {
    return ((ConnectionBase) connection).channel();
  }

  void upgrade(RoutingContext call, String market, Consumer<LimitedSocket> use) {
    HttpServerRequest request = call.request();
    if (!request.canUpgradeToWebSocket()) {
      throw new Refusal(426, "upgrade_required", "this route takes WebSocket connections only");
    }
    if (open.size() + upgrading >= runtime.limits().connections()) {
      ServerLog.warn("refused %s: the limit on connections is reached", request.remoteAddress());
      throw Refusal.unavailable("the server has too many connections");
    }
    upgrading++;
    request.pause();
    runtime
        .header(market)
        .andThen(unused -> upgrading--)
        .onFailure(call::fail)
        .compose(header -> request.toWebSocket())
        .onSuccess(
            socket -> {
              var limited = new LimitedSocket(socket, channel(request.connection()), runtime);
              open.add(limited);
              limited.whenClosed(() -> open.remove(limited));
              use.accept(limited);
            });
  }

  void closeAll() {
    List.copyOf(open).forEach(limited -> limited.close(1001, "the server is stopping"));
  }
}
