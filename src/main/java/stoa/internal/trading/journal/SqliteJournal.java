package stoa.internal.trading.journal;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Shortage;

/** The journal in one SQLite file, with a thread for writing and another for reading. */
public final class SqliteJournal extends SqlJournal {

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
    super("", "rowid");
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
  public CompletableFuture<List<String>> read(String market, long from, int most) {
    // Watchers ask again and again, mostly to hear that there is nothing new.
    return writer.endsBefore(market, from)
        ? CompletableFuture.completedFuture(List.of())
        : query(LINES, row -> row.text(0), market, from, most);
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
  public CompletableFuture<Boolean> addKey(AccessKey key) {
    return change(
        "INSERT OR IGNORE INTO keys (" + AccessKey.COLUMNS + ") VALUES (?, ?, ?, ?, ?)", key.row());
  }

  /** A store of the first format, which is read as it is when it is inspected, has none. */
  @Override
  public CompletableFuture<List<AccessKey>> keys() {
    return query("PRAGMA user_version", row -> row.text(0).equals("1"))
        .thenCompose(
            first -> first.get(0) ? CompletableFuture.completedFuture(List.of()) : super.keys());
  }

  /** It runs between two commits. */
  @Override
  CompletableFuture<Boolean> change(String sql, @Nullable Object... arguments) {
    var rows = new AtomicInteger();
    return commits
        .inParts(
            () -> {
              rows.set(Sql.update(writing, sql, arguments));
              return true;
            })
        .thenApply(done -> rows.get() > 0);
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

  @Override
  <T> CompletableFuture<List<T>> query(
      String sql, Function<Row, T> rowReader, Object... arguments) {
    return CompletableFuture.completedFuture(sql)
        .thenApplyAsync(
            text -> {
              try {
                return Sql.select(reading, text, row -> rowReader.apply(cells(row)), arguments);
              } catch (SQLException e) {
                throw new CompletionException(SqliteFile.explain(e));
              }
            },
            reader);
  }

  private static Row cells(ResultSet row) throws SQLException {
    var cells = new ArrayList<@Nullable Object>();
    for (int column = 1; column <= row.getMetaData().getColumnCount(); column++) {
      cells.add(row.getObject(column));
    }
    return new Row(cells);
  }
}
