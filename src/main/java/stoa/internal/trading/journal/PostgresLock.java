package stoa.internal.trading.journal;

import io.vertx.core.Future;
import io.vertx.sqlclient.SqlConnection;
import stoa.internal.market.Shortage;

/**
 * Keeps a server that runs alone apart from all others on its store. It only catches a mistake
 * early: two servers that got past it would fence each other out, and no sale would be lost.
 */
final class PostgresLock {
  private static final String LOCK_NOT_AVAILABLE = "55P03";
  private static final long RETRY_MS = 1000;

  private final Postgres database;
  private final String sql;
  private volatile boolean released;

  /** Takes the lock, and takes it again whenever the database has been away. */
  PostgresLock(Postgres database, boolean shared) {
    this.database = database;
    sql =
        "SELECT pg_advisory_lock"
            + (shared ? "_shared" : "")
            + "(hashtext('stoa server'), hashtext(id)) FROM stoa_store";
    database.require(() -> take().recover(failure -> Future.failedFuture(explain(failure))));
  }

  private Throwable explain(Throwable failure) {
    String advice = "stop that one, or give every server --cluster";
    return Postgres.is(failure, LOCK_NOT_AVAILABLE)
        ? new Shortage(database + " is in use by another Stoa server; " + advice)
        : failure;
  }

  private Future<SqlConnection> take() {
    return database
        .connect()
        .compose(
            connection ->
                connection
                    .query(sql)
                    .execute()
                    .onComplete(
                        held -> connection.closeHandler(lost -> retry()),
                        failure -> connection.close())
                    .map(connection));
  }

  private void retry() {
    if (!released) {
      database.later(RETRY_MS, () -> take().onFailure(failure -> retry()));
    }
  }

  /** Lets the lock go with its connection. */
  void release() {
    released = true;
  }
}
