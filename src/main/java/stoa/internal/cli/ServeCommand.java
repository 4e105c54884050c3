package stoa.internal.cli;

import static java.util.Objects.requireNonNullElse;

import io.vertx.core.Vertx;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;
import stoa.internal.market.Shortage;
import stoa.internal.net.cluster.Membership;
import stoa.internal.net.cluster.Node;
import stoa.internal.net.server.Server;
import stoa.internal.net.server.ServerSettings;
import stoa.internal.trading.journal.DataDirectory;
import stoa.internal.trading.journal.PostgresJournal;
import stoa.internal.trading.journal.VertxFactory;
import stoa.internal.trading.runtime.ServerLimits;
import stoa.internal.trading.runtime.ServerLog;

@Command(
    name = "serve",
    description = "Run markets for buyers to connect to, until stopped.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {"%nExample:%n  stoa serve --port 8080 --data stoa-data"})
final class ServeCommand extends StoaCommand {
  private static final int STRONG_TOKEN_LENGTH = 16;

  @Option(
      names = "--host",
      paramLabel = "HOST",
      description = "The address to listen on (default ${DEFAULT-VALUE}: this machine alone).")
  String host = "127.0.0.1";

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The port (default ${DEFAULT-VALUE}); 0 picks a free one.")
  int port = 8080;

  @Option(
      names = "--data",
      paramLabel = "DIR|URL",
      description =
          "Where markets are kept: a directory (default ${DEFAULT-VALUE}), or"
              + " postgres://USER@HOST:PORT/DATABASE with the password in PGPASSWORD.")
  String data = DataDirectory.DEFAULT;

  @Option(
      names = "--token",
      paramLabel = "TOKEN",
      description =
          "The operator's token (default: STOA_TOKEN, or else one made at the first start).")
  @Nullable String token;

  @Option(
      names = "--allow-origin",
      paramLabel = "ORIGIN",
      split = ",",
      description = "Let another site's pages call the server, as in https://shop.example.")
  List<String> origins = new ArrayList<>();

  @Mixin TlsOptions tls;
  @Mixin ClusterOptions cluster;
  @Mixin LimitOptions limitOptions;

  @Override
  void run() throws InterruptedException {
    BadInput.unless(port >= 0 && port <= 65_535, "--port must be from 0 to 65535");
    String given = givenToken();
    List<String> allowed = origins.stream().map(ServeCommand::origin).toList();
    ServerLimits limits = limitOptions.limits();
    ServerSettings.Tls pem = tls.check();
    checkExposure(given, pem != null);
    Membership membership = cluster.check(data);
    try (ServerStore store = ServerStore.open(data, membership != null)) {
      String secret =
          given != null
              ? given
              : store.token(place -> ServerLog.info("the operator's token is in %s", place));
      var settings = new ServerSettings(host, port, secret, pem, allowed, limits);
      if (membership != null && store.journal() instanceof PostgresJournal journal) {
        Node node = Node.join(membership, journal);
        serve(node.vertx(), vertx -> Server.start(vertx, settings, journal, node::markets));
      } else {
        serve(VertxFactory.start(), vertx -> Server.start(vertx, settings, store.journal()));
      }
    }
    ServerLog.info("stopped");
  }

  private void serve(Vertx vertx, Function<Vertx, Server> start) throws InterruptedException {
    try (Server server = listen(() -> start.apply(vertx))) {
      var stop = new StopSignal();
      var loops = new EventLoopWatch();
      out().println("listening on " + server.url());
      stop.await(loops::check);
      ServerLog.info("stopping");
    } finally {
      vertx.close().await();
    }
  }

  /** Vert.x throws checked exceptions that it does not declare. */
  private Server listen(Callable<Server> start) {
    try {
      return start.call();
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new Shortage(
          "cannot listen on %s:%s: %s; give another --port or --host"
              .formatted(host, port, e.getMessage()));
    }
  }

  private @Nullable String givenToken() {
    String inherited = requireNonNullElse(System.getenv("STOA_TOKEN"), "").strip();
    String given = token != null || inherited.isEmpty() ? token : inherited;
    BadInput.unless(
        given == null || given.matches("[!-~]+"),
        "the token must be printable ASCII, with no spaces and not empty");
    return given;
  }

  /** An origin as browsers send it. */
  private static String origin(String text) {
    String origin = text.toLowerCase(Locale.ROOT).replaceFirst("/$", "");
    BadInput.unless(
        origin.matches("[a-z][a-z0-9+.-]*://[^/*?#@\\s]+"),
        "--allow-origin " + Names.quote(text) + " is not an origin, such as https://shop.example");
    return origin.replaceFirst("^(http://.*):80$", "$1").replaceFirst("^(https://.*):443$", "$1");
  }

  private void checkExposure(@Nullable String given, boolean encrypted) {
    try {
      BadInput.unless(!host.isBlank(), "--host is empty");
      if (InetAddress.getByName(host).isLoopbackAddress()) {
        return;
      }
    } catch (UnknownHostException e) {
      throw new BadInput("--host " + Names.quote(host) + " is not a known address");
    }
    if (!encrypted) {
      warn("tokens and keys will cross the network in the clear; see --tls-cert");
    }
    if (given != null && given.length() < STRONG_TOKEN_LENGTH) {
      warn("a token this short can be guessed");
    }
  }
}
