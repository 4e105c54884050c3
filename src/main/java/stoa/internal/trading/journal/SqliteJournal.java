package stoa.internal.trading.journal;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;
import stoa.internal.market.Shortage;

/** The journal in one SQLite file, with a thread for writing and another for reading. */
public final class SqliteJournal implements Journal {

  private static final String LINES =
      """
      SELECT * FROM (
        SELECT line, places.n AS n FROM places CROSS JOIN events USING (id)
        WHERE places.market = ?1 AND places.n >= ?2 ORDER BY places.n LIMIT ?3)
      UNION ALL
      SELECT line, n FROM events WHERE id > (SELECT through FROM placed) AND market = ?1 AND n >= ?2
      ORDER BY n LIMIT ?3
      """;

  private final Connection writing;
  private final Connection reading;
  private final SqliteWriter writer;
  private final GroupCommit commits;
  private final ExecutorService reader = GroupCommit.thread("stoa-journal-reader");

  private SqliteJournal(Connection writing, Connection reading) {
    this.writing = writing;
    this.reading = reading;
    writer = new SqliteWriter(writing);
    commits = new GroupCommit(writer);
  }

  /** Opens the store in a directory that the caller has locked, creating it if need be. */
  public static SqliteJournal open(DataDirectory directory) {
    Path file = DataDirectory.database(directory.path());
    Connection writing = SqliteFile.forWriting(file);
    return new SqliteJournal(writing, SqliteFile.forReading(directory.path()));
  }

  /** Opens a store for reading only, which is safe while its server runs. */
  public static SqliteJournal inspect(Path directory) {
    Connection reading = SqliteFile.forReading(directory);
    return new SqliteJournal(reading, reading);
  }

  @Override
  public CompletableFuture<Void> delete(String market) {
    return commits.inParts(() -> writer.deletePart(market));
  }

  @Override
  public CompletableFuture<Void> append(Batch batch) {
    return commits.append(batch);
  }

  @Override
  public CompletableFuture<Optional<Header>> header(String market) {
    return one(
        "SELECT secret, salt, fingerprint FROM markets WHERE id = ?",
        row -> new Header(new Secret(row.getString(1), row.getString(2)), row.getString(3)),
        market);
  }

  @Override
  public CompletableFuture<List<String>> read(String market, long from, int most) {
    // Watchers ask again and again, mostly to hear that there is nothing new.
    return writer.endsBefore(market, from)
        ? CompletableFuture.completedFuture(List.of())
        : query(LINES, row -> row.getString(1), market, from, most);
  }

  @Override
  public CompletableFuture<List<String>> openMarkets() {
    return query("SELECT id FROM markets WHERE brief IS NULL", row -> row.getString(1));
  }

  @Override
  public CompletableFuture<Optional<String>> summary(String market, boolean brief) {
    return one(
        "SELECT "
            + (brief ? "brief" : "summary")
            + " FROM markets WHERE id = ? AND brief IS NOT NULL",
        row -> row.getString(1),
        market);
  }

  @Override
  public CompletableFuture<List<Listing>> list() {
    return query(
        "SELECT id, summary, brief FROM markets ORDER BY rowid",
        row ->
            new Listing(
                row.getString(1),
                row.getString(3) == null ? null : new Summary(row.getString(2), row.getString(3))));
  }

  @Override
  public CompletableFuture<Void> saveCheckpoint(String market, String salt, byte[] state) {
    return change(
            "INSERT OR REPLACE INTO checkpoints SELECT id, ? FROM markets WHERE id = ? AND salt ="
                + " ?",
            state,
            market,
            salt)
        .thenAccept(saved -> {});
  }

  @Override
  public CompletableFuture<Optional<byte[]>> checkpoint(String market) {
    return one("SELECT state FROM checkpoints WHERE market = ?", row -> row.getBytes(1), market);
  }

  @Override
  public CompletableFuture<Boolean> addKey(AccessKey key) {
    return change(
        "INSERT OR IGNORE INTO keys (" + AccessKey.COLUMNS + ") VALUES (?, ?, ?, ?, ?)", key.row());
  }

  @Override
  public CompletableFuture<Boolean> deleteKey(String name) {
    return change("DELETE FROM keys WHERE name = ?", name);
  }

  @Override
  public CompletableFuture<Optional<AccessKey>> findKey(String hash) {
    return one(
        "SELECT " + AccessKey.COLUMNS + " FROM keys WHERE hash = ?", SqliteJournal::key, hash);
  }

  /** A store of the first format, which is read as it is when it is inspected, has none. */
  @Override
  public CompletableFuture<List<AccessKey>> keys() {
    return query("PRAGMA user_version", row -> row.getInt(1))
        .thenCompose(
            format ->
                format.get(0) < 2
                    ? CompletableFuture.completedFuture(List.of())
                    : query(
                        "SELECT " + AccessKey.COLUMNS + " FROM keys ORDER BY rowid",
                        SqliteJournal::key));
  }

  private static AccessKey key(ResultSet row) throws SQLException {
    return AccessKey.stored(
        row.getString(1), row.getString(2), row.getString(3), row.getString(4), row.getLong(5));
  }

  /** Runs one statement between two commits, and says whether it changed a row. */
  private CompletableFuture<Boolean> change(String sql, @Nullable Object... arguments) {
    var rows = new AtomicInteger();
    return commits
        .inParts(
            () -> {
              rows.set(Sql.update(writing, sql, arguments));
              return true;
            })
        .thenApply(done -> rows.get() > 0);
  }

  private <T> CompletableFuture<Optional<T>> one(
      String sql, Sql.Column<T> column, Object... arguments) {
    return query(sql, column, arguments).thenApply(rows -> rows.stream().findFirst());
  }

  @Override
  public void close() {
    commits.close();
    GroupCommit.finish(reader);
    try {
      reading.close();
      writing.close();
    } catch (SQLException e) {
      throw new Shortage("cannot close the journal: " + e.getMessage());
    }
  }

  private <T> CompletableFuture<List<T>> query(
      String sql, Sql.Column<T> column, Object... arguments) {
    return CompletableFuture.completedFuture(sql)
        .thenApplyAsync(
            text -> {
              try {
                return Sql.select(reading, text, column, arguments);
              } catch (SQLException e) {
                throw new CompletionException(SqliteFile.explain(e));
              }
            },
            reader);
  }
}
