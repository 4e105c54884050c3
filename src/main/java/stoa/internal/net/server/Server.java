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
import stoa.internal.net.protocol.AnswerJson;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.runtime.LocalMarkets;
import stoa.internal.trading.runtime.Markets;
import stoa.internal.trading.runtime.RuntimeContext;
import stoa.internal.trading.runtime.ServerLimits;

/** One Stoa server. Its sockets and markets share one event loop, so they need no locks. */
public final class Server extends VerticleBase implements AutoCloseable {
  private final ServerSettings settings;
  private final Journal journal;
  private final Function<RuntimeContext, Markets> marketsFactory;
  private final List<Runnable> closers = new ArrayList<>();
  private @Nullable HttpServer http;

  private Server(
      ServerSettings settings, Journal journal, Function<RuntimeContext, Markets> marketsFactory) {
    this.settings = settings;
    this.journal = journal;
    this.marketsFactory = marketsFactory;
  }

  /** Starts a server that runs all of a journal's markets itself, and waits until it listens. */
  public static Server start(Vertx vertx, ServerSettings settings, Journal journal) {
    return start(vertx, settings, journal, runtime -> new LocalMarkets(runtime, market -> {}));
  }

  public static Server start(
      Vertx vertx,
      ServerSettings settings,
      Journal journal,
      Function<RuntimeContext, Markets> marketsFactory) {
    var server = new Server(settings, journal, marketsFactory);
    vertx.deployVerticle(server).await();
    return server;
  }

  @Override
  public Future<?> start() {
    var meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    new JvmMemoryMetrics().bindTo(meters);
    var runtime =
        RuntimeContext.create(
            context, settings.clock(), journal, settings.limits(), meters, AnswerJson::write);
    Markets markets = marketsFactory.apply(runtime);
    var sockets = new OpenConnections(runtime);

    closers.addAll(List.of(markets::stop, sockets::closeAll, runtime.workers()::stop));
    var histories = new Histories(runtime, Histories.Settings.DEFAULT);
    closers.add(histories::stop);
    var routes = new Routes(runtime, markets, new AccessControl(settings, runtime), sockets);
    http = vertx.createHttpServer(options()).connectionHandler(sockets::admit);
    http.requestHandler(routes.router(meters::scrape, histories));
    return http.listen(settings.port(), settings.host()).compose(unused -> markets.start());
  }

  private HttpServerOptions options() {
    ServerLimits limits = settings.limits();
    var options =
        new HttpServerOptions()
            .setHttp2ClearTextEnabled(false)
            .setMaxWebSocketMessageSize(limits.messageBytes())
            .setMaxWebSocketFrameSize(limits.messageBytes())
            .setPerMessageWebSocketCompressionSupported(false)
            .setPerFrameWebSocketCompressionSupported(false)
            .setWebSocketClosingTimeout(2)
            .setAcceptBacklog(4096)
            .setIdleTimeout(limits.planSeconds() + 600);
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
