package stoa.internal.trading.journal;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.pgclient.PgBuilder;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.SslMode;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.SqlConnection;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Settles whether to connect with TLS. The driver can do that, but it leaves each failed attempt's
 * socket open, which keeps PostgreSQL from stopping, and it reports only the last failure.
 */
final class PostgresTls {
  private static final String NO_ENTRY_IN_HBA = "28000";

  private final Vertx vertx;
  private final PgConnectOptions asked;
  private @Nullable Future<PgConnectOptions> settled;

  PostgresTls(Vertx vertx, PgConnectOptions asked) {
    this.vertx = vertx;
    this.asked = asked;
  }

  /** Options that have worked, with a mode that leaves the driver no choice. */
  synchronized Future<PgConnectOptions> options() {
    if (settled == null || settled.failed()) {
      settled =
          switch (asked.getSslMode()) {
            case PREFER -> either(SslMode.REQUIRE, SslMode.DISABLE);
            case ALLOW -> either(SslMode.DISABLE, SslMode.REQUIRE);
            case DISABLE -> Future.succeededFuture(asked);
            case REQUIRE, VERIFY_CA, VERIFY_FULL -> attempt(asked.getSslMode());
          };
    }
    return settled;
  }

  /** After a failure, the server may have come back with other settings. */
  synchronized void forget() {
    if (settled != null && settled.isComplete()) {
      settled = null;
    }
  }

  private Future<PgConnectOptions> either(SslMode first, SslMode second) {
    return attempt(first)
        .recover(
            failure ->
                failure instanceof TimeoutException
                    ? Future.failedFuture(failure)
                    : attempt(second)
                        .recover(other -> Future.failedFuture(moreTelling(failure, other))));
  }

  /** Logs in through a pool of its own, whose closing takes any stray socket with it. */
  private Future<PgConnectOptions> attempt(SslMode mode) {
    PgConnectOptions options = new PgConnectOptions(asked).setSslMode(mode);
    Pool pool = PgBuilder.pool().using(vertx).connectingTo(options).build();
    return pool.getConnection()
        .timeout(Postgres.CONNECT_SECONDS, TimeUnit.SECONDS)
        .compose(SqlConnection::close)
        .map(options)
        .andThen(unused -> pool.close());
  }

  /**
   * If the server takes only TLS, or only plain text, the error of that attempt is the real one.
   */
  private static Throwable moreTelling(Throwable first, Throwable second) {
    boolean wrongWay = isNotOffered(first) || Postgres.is(first, NO_ENTRY_IN_HBA);
    return wrongWay && !isNotOffered(second) ? second : first;
  }

  /** The driver gives this failure no type of its own. */
  static boolean isNotOffered(Throwable failure) {
    return String.valueOf(failure.getMessage()).contains("does not handle SSL");
  }
}
