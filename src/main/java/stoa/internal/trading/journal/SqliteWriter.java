package stoa.internal.trading.journal;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.sqlite.SQLiteErrorCode;

/**
 * The one writer of a SQLite store.
 *
 * <p>An index by market would make each commit write a page for every market in it. So {@code
 * events} only grows at its end, and the index is a table, {@code places}, that catches up now and
 * then. Readers scan the few events past it.
 */
final class SqliteWriter implements GroupCommit.Store {
  private static final int MOST_UNPLACED = 2048;
  private static final int MOST_DELETED = 2000;
  private static final String LENGTH =
      """
      SELECT max(n) FROM (
        SELECT * FROM (
          SELECT places.n AS n FROM places CROSS JOIN events USING (id)
          WHERE places.market = ?1 ORDER BY places.n DESC LIMIT 1)
        UNION ALL
        SELECT n FROM events WHERE id > (SELECT through FROM placed) AND market = ?1)
      """;

  private final Connection connection;

  /** The committed lengths of the open logs that it has written to. */
  private final Map<String, Long> lengths = new ConcurrentHashMap<>();

  /** Those of every commit, which close with the connection. */
  private final Map<String, PreparedStatement> statements = new HashMap<>();

  private boolean anyDeleted;
  private boolean located;
  private long lastId;
  private long placedThrough;

  SqliteWriter(Connection connection) {
    this.connection = connection;
  }

  /** Whether a log is known to stop short of an event. Any thread may ask. */
  boolean endsBefore(String market, long event) {
    return lengths.getOrDefault(market, event) < event;
  }

  @Override
  public boolean commit(List<Journal.Batch> batches) throws Exception {
    try {
      return tryCommit(batches);
    } catch (SQLException e) {
      throw SqliteFile.explain(e);
    }
  }

  private boolean tryCommit(List<Journal.Batch> batches) throws SQLException {
    if (!follow(batches)) {
      return false;
    }
    try {
      write(batches);
    } catch (SQLException | RuntimeException | OutOfMemoryError e) {
      rollBack(e);
      if (e instanceof SQLException refusal
          && refusal.getErrorCode() == SQLiteErrorCode.SQLITE_CONSTRAINT.code) {
        return false;
      }
      throw e;
    }
    for (Journal.Batch batch : batches) {
      if (batch.summary() == null) {
        lengths.put(batch.market(), last(batch));
      } else {
        lengths.remove(batch.market());
      }
    }
    return true;
  }

  private static long last(Journal.Batch batch) {
    return batch.first() + batch.lines().size() - 1;
  }

  /** Whether each batch starts where its log ends. A new market's id is left to its table's key. */
  private boolean follow(List<Journal.Batch> batches) throws SQLException {
    var inGroup = new HashMap<String, Long>();
    for (Journal.Batch batch : batches) {
      Long before = inGroup.put(batch.market(), last(batch));
      long length = before != null ? before : batch.header() != null ? 0 : length(batch.market());
      if (batch.first() != length + 1 || replaced(batch)) {
        return false;
      }
    }
    return true;
  }

  /** A market can have a stale writer only after a deletion. */
  private boolean replaced(Journal.Batch batch) throws SQLException {
    String salt = batch.salt();
    return salt != null
        && anyDeleted
        && Sql.number(
                connection,
                "SELECT count(*) FROM markets WHERE id = ? AND salt = ?",
                batch.market(),
                salt)
            == 0;
  }

  private long length(String market) throws SQLException {
    Long known = lengths.get(market);
    return known != null ? known : Sql.number(connection, LENGTH, market);
  }

  private void write(List<Journal.Batch> batches) throws SQLException {
    prepared("BEGIN IMMEDIATE").executeUpdate();
    if (!located) {
      placedThrough = Sql.number(connection, "SELECT through FROM placed");
      lastId = Math.max(placedThrough, Sql.number(connection, "SELECT max(id) FROM events"));
      located = true;
    }
    PreparedStatement events = prepared("INSERT INTO events VALUES (?, ?, ?, ?)");
    for (Journal.Batch batch : batches) {
      writeMarket(batch);
      for (int at = 0; at < batch.lines().size(); at++) {
        Sql.bind(events, ++lastId, batch.market(), batch.first() + at, batch.lines().get(at))
            .executeUpdate();
      }
    }
    if (lastId - placedThrough >= MOST_UNPLACED) {
      Sql.update(
          connection,
          "INSERT OR REPLACE INTO places SELECT market, n, id FROM events WHERE id > ?",
          placedThrough);
      Sql.update(connection, "UPDATE placed SET through = ?", lastId);
      placedThrough = lastId;
    }
    prepared("COMMIT").executeUpdate();
  }

  private PreparedStatement prepared(String sql) throws SQLException {
    PreparedStatement statement = statements.get(sql);
    if (statement == null) {
      statement = connection.prepareStatement(sql);
      statements.put(sql, statement);
    }
    return statement;
  }

  private void writeMarket(Journal.Batch batch) throws SQLException {
    Journal.Header header = batch.header();
    if (header != null) {
      Sql.update(
          connection,
          "INSERT INTO markets (id, secret, salt, fingerprint) VALUES (?, ?, ?, ?)",
          batch.market(),
          header.secret().value(),
          header.secret().salt(),
          header.fingerprint());
    }
    Journal.Summary summary = batch.summary();
    if (summary != null) {
      Sql.update(
          connection,
          "UPDATE markets SET summary = ?, brief = ? WHERE id = ?",
          summary.full(),
          summary.brief(),
          batch.market());
    }
  }

  /**
   * Deletes the start of a market's log, and says whether all of the market has gone. A crash
   * between two parts leaves a log with no start, which is damaged, and so can be deleted again.
   */
  boolean deletePart(String market) throws Exception {
    anyDeleted = true;
    lengths.remove(market);
    try {
      try {
        return deletePart(market, true);
      } catch (SQLException e) {
        if (!SqliteFile.isCorrupt(e)) {
          throw e;
        }
        // Events on a bad page cannot be removed, but without their places nothing reads them.
        return deletePart(market, false);
      }
    } catch (SQLException e) {
      throw SqliteFile.explain(e);
    }
  }

  private boolean deletePart(String market, boolean withEvents) throws SQLException {
    String first = " FROM places WHERE market = ?1 ORDER BY n LIMIT " + MOST_DELETED;
    try {
      Sql.execute(connection, List.of("BEGIN IMMEDIATE"));
      if (withEvents) {
        // First, so that a market whose deletion was cut short cannot come back from it.
        Sql.update(connection, "DELETE FROM checkpoints WHERE market = ?", market);
        Sql.update(connection, "DELETE FROM events WHERE id IN (SELECT id" + first + ")", market);
      }
      Sql.update(
          connection,
          "DELETE FROM places WHERE market = ?1 AND n IN (SELECT n" + first + ")",
          market);
      boolean last = Sql.number(connection, "SELECT changes()") < MOST_DELETED;
      if (last) {
        Sql.update(
            connection,
            "DELETE FROM events WHERE id > (SELECT through FROM placed) AND market = ?",
            market);
        Sql.update(connection, "DELETE FROM markets WHERE id = ?", market);
      }
      Sql.execute(connection, List.of("COMMIT"));
      return last;
    } catch (SQLException | RuntimeException | OutOfMemoryError e) {
      rollBack(e);
      throw e;
    }
  }

  /** A commit that failed may still have happened, so all that is known here is read again. */
  private void rollBack(Throwable failure) {
    lengths.clear();
    located = false;
    // The driver may have finalised a statement that failed.
    for (PreparedStatement statement : statements.values()) {
      try {
        statement.close();
      } catch (SQLException e) {
        failure.addSuppressed(e);
      }
    }
    statements.clear();
    try {
      Sql.execute(connection, List.of("ROLLBACK"));
    } catch (SQLException rolledBackAlready) {
      failure.addSuppressed(rolledBackAlready);
    }
  }
}
