package stoa.internal.trading.journal;

import static java.util.Objects.requireNonNullElse;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.net.NetClientOptions;
import io.vertx.pgclient.PgBuilder;
import io.vertx.pgclient.PgConnection;
import io.vertx.pgclient.PgException;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.PoolOptions;
import io.vertx.sqlclient.SqlConnection;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Names;
import stoa.internal.market.Shortage;

/** Connections to one database, on an event loop of their own. */
final class Postgres implements AutoCloseable {
  static final int CONNECT_SECONDS = 10;
  private static final int SILENCE_SECONDS = 60;
  private static final String DATA_CORRUPTED = "XX001";
  private static final String INDEX_CORRUPTED = "XX002";
  private static final Map<String, String> SESSION =
      Map.of(
          "application_name", "stoa",
          "client_encoding", "utf8",
          "client_min_messages", "error",
          // Whatever the database's default, a commit that returns is on disk.
          "synchronous_commit", "on",
          "default_transaction_isolation", "read committed",
          // A server that is frozen or cut off must not hold up the others for long.
          "lock_timeout", "3s",
          "idle_in_transaction_session_timeout", "60s",
          "tcp_keepalives_idle", "10",
          "tcp_keepalives_interval", "3",
          "tcp_keepalives_count", "3");

  private final PostgresUrl url;
  private final PostgresTls tls;
  private final Vertx vertx = Vertx.vertx(VertxFactory.options().setEventLoopPoolSize(1));
  private final Context context = vertx.getOrCreateContext();

  Postgres(PostgresUrl url) {
    this.url = url;
    tls =
        new PostgresTls(
            vertx,
            url.options().setProperties(new HashMap<>(SESSION)).setCachePreparedStatements(true));
  }

  /** Connections that are made again when lost. Idle ones go before they could count as silent. */
  Pool pool(int size) {
    return PgBuilder.pool()
        .using(vertx)
        .connectingTo(() -> tls.options().map(options -> options))
        .with(
            new PoolOptions()
                .setMaxSize(size)
                .setIdleTimeout(SILENCE_SECONDS / 2)
                .setConnectionTimeout(CONNECT_SECONDS))
        .with(
            new NetClientOptions()
                .setConnectTimeout(CONNECT_SECONDS * 1000)
                .setReadIdleTimeout(SILENCE_SECONDS))
        .build();
  }

  Future<SqlConnection> connect() {
    return tls.options()
        .compose(options -> PgConnection.connect(vertx, options))
        .timeout(CONNECT_SECONDS, TimeUnit.SECONDS)
        .onFailure(failure -> tls.forget())
        // Without a handler, the client prints why a connection ended; callers hear of it anyway.
        .map(connection -> connection.exceptionHandler(ended -> {}));
  }

  void later(long delayMs, Runnable task) {
    vertx.setTimer(delayMs, unused -> task.run());
  }

  /** Makes a call on this event loop, so that it never depends on the caller's. */
  <T> CompletableFuture<T> call(Supplier<Future<T>> call) {
    var result = new CompletableFuture<T>();
    try {
      context.runOnContext(
          unused ->
              Future.succeededFuture()
                  .compose(ready -> call.get())
                  .onFailure(failure -> tls.forget())
                  .onComplete(
                      result::complete, failure -> result.completeExceptionally(explain(failure))));
    } catch (RejectedExecutionException closed) {
      result.completeExceptionally(closed);
    }
    return result;
  }

  private static Throwable explain(Throwable failure) {
    return is(failure, DATA_CORRUPTED) || is(failure, INDEX_CORRUPTED)
        ? new Journal.Corrupt()
        : failure;
  }

  /** Waits for a call that a command cannot do without. */
  <T> T require(Supplier<Future<T>> call) {
    try {
      return call(call).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Shortage refusal) {
        throw refusal;
      }
      throw new Shortage(
          "cannot use " + url + ": " + describe(requireNonNullElse(e.getCause(), e)));
    }
  }

  private static String describe(Throwable failure) {
    if (failure instanceof PgException refusal) {
      return Names.plain(refusal.getErrorMessage());
    }
    if (failure instanceof TimeoutException) {
      return "no answer in " + CONNECT_SECONDS + " seconds";
    }
    if (failure instanceof ConnectException) {
      return "nothing answers there; is PostgreSQL running?";
    }
    if (PostgresTls.isNotOffered(failure)) {
      return "it does not offer TLS, which this sslmode needs";
    }
    if (failure instanceof SSLException || "SSL handshake failed".equals(failure.getMessage())) {
      return "TLS failed; does its certificate match sslrootcert and the host's name?";
    }
    if (failure instanceof UnknownHostException) {
      return "its host is unknown";
    }
    return Names.plain(
        requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName()));
  }

  /** Whether a failure is PostgreSQL's error of this SQLSTATE. */
  static boolean is(@Nullable Throwable failure, String state) {
    return failure instanceof PgException refusal && state.equals(refusal.getSqlState());
  }

  @Override
  public String toString() {
    return url.toString();
  }

  @Override
  public void close() {
    vertx.close().await();
  }
}
