package stoa.internal.net.server;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.PemKeyCertOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.runtime.LocalMarkets;
import stoa.internal.trading.runtime.Markets;
import stoa.internal.trading.runtime.RuntimeContext;
import stoa.internal.trading.runtime.ServerLimits;

/** One Stoa server. Its sockets and markets share one event loop, so they need no locks. */
public final class Server extends VerticleBase implements AutoCloseable {
  private final ServerSettings settings;
  private final Journal journal;
  private final Function<RuntimeContext, Markets> exchanges;
  private final List<Runnable> closers = new ArrayList<>();
  private @Nullable HttpServer http;

  private Server(
      ServerSettings settings, Journal journal, Function<RuntimeContext, Markets> exchanges) {
    this.settings = settings;
    this.journal = journal;
    this.exchanges = exchanges;
  }

  /** Starts a server that runs all of a journal's markets itself, and waits until it listens. */
  public static Server start(Vertx vertx, ServerSettings settings, Journal journal) {
    return start(vertx, settings, journal, venue -> new LocalMarkets(venue, market -> {}));
  }

  public static Server start(
      Vertx vertx,
      ServerSettings settings,
      Journal journal,
      Function<RuntimeContext, Markets> exchanges) {
    var server = new Server(settings, journal, exchanges);
    vertx.deployVerticle(server).await();
    return server;
  }

  @Override
  public Future<?> start() {
    var meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    new JvmMemoryMetrics().bindTo(meters);
    var venue = new RuntimeContext(context, journal, settings.capacity(), meters);
    Markets exchange = exchanges.apply(venue);
    var sockets = new OpenConnections(venue);
    var bots = new HouseBots(venue, exchange);
    closers.addAll(List.of(exchange::stop, sockets::closeAll));
    HttpServer server =
        vertx
            .createHttpServer(options())
            .connectionHandler(sockets::admit)
            .requestHandler(
                new Routes(
                        venue, exchange, new AccessControl(settings), sockets, bots, meters::scrape)
                    .router());
    http = server;
    return server.listen(settings.port(), settings.host()).compose(unused -> exchange.start());
  }

  private HttpServerOptions options() {
    ServerLimits capacity = settings.capacity();
    var options =
        new HttpServerOptions()
            .setHttp2ClearTextEnabled(false)
            .setMaxWebSocketMessageSize(capacity.messageBytes())
            .setMaxWebSocketFrameSize(capacity.messageBytes())
            .setPerMessageWebSocketCompressionSupported(false)
            .setPerFrameWebSocketCompressionSupported(false)
            .setWebSocketClosingTimeout(2)
            .setAcceptBacklog(4096)
            .setIdleTimeout(capacity.planSeconds() + 600);
    ServerSettings.Tls tls = settings.tls();
    if (tls != null) {
      options
          .setSsl(true)
          .setKeyCertOptions(
              new PemKeyCertOptions().setCertPath(tls.certificate()).setKeyPath(tls.key()));
    }
    return options;
  }

  /** Where it listens, such as {@code http://127.0.0.1:8080}. */
  public String url() {
    String host = settings.host().contains(":") ? "[" + settings.host() + "]" : settings.host();
    return (settings.tls() == null ? "http://" : "https://")
        + host
        + ":"
        + requireNonNull(http).actualPort();
  }

  @Override
  public Future<?> stop() {
    closers.forEach(Runnable::run);
    return requireNonNull(http).shutdown(2, TimeUnit.SECONDS);
  }

  /** Stops trading and hangs up. The journal stays open. */
  @Override
  public void close() {
    vertx.undeploy(deploymentID()).await();
  }
}
