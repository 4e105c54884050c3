package stoa.internal.trading.journal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.stream.Stream;
import org.sqlite.SQLiteConfig;
import stoa.internal.engine.draws.Secret;
import stoa.internal.market.BadInput;
import stoa.internal.market.Shortage;

/** The journal in one SQLite file, with a thread for writing and another for reading. */
public final class SqliteJournal implements Journal {
  private static final List<String> SCHEMA =
      List.of(
          "CREATE TABLE markets (id TEXT PRIMARY KEY, secret TEXT NOT NULL, salt TEXT NOT NULL,"
              + " fingerprint TEXT NOT NULL, brief TEXT, summary TEXT)",
          "CREATE INDEX open_markets ON markets (id) WHERE brief IS NULL",
          "CREATE TABLE events (id INTEGER PRIMARY KEY, market TEXT NOT NULL, n INTEGER NOT NULL,"
              + " line TEXT NOT NULL)",
          "CREATE TABLE places (market TEXT NOT NULL, n INTEGER NOT NULL, id INTEGER NOT NULL,"
              + " PRIMARY KEY (market, n)) WITHOUT ROWID",
          "CREATE TABLE placed (through INTEGER NOT NULL)",
          "INSERT INTO placed VALUES (0)",
          "PRAGMA user_version = " + FORMAT);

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
    try {
      DataDirectory.createPrivate(file);
      Connection writing = connect(file, false);
      boolean fresh = format(writing, file) == 0;
      Sql.execute(
          writing,
          List.of(
              "PRAGMA journal_mode = WAL",
              "PRAGMA synchronous = FULL",
              "PRAGMA cache_size = -32768"));
      if (fresh) {
        Sql.execute(
            writing,
            Stream.of(List.of("BEGIN"), SCHEMA, List.of("COMMIT")).flatMap(List::stream).toList());
      }
      return new SqliteJournal(writing, connect(file, true));
    } catch (SQLException | IOException e) {
      throw new Shortage("cannot open " + file + ": " + e.getMessage());
    }
  }

  /** Opens a store for reading only, which is safe while its server runs. */
  public static SqliteJournal inspect(Path directory) {
    Path file = DataDirectory.database(directory);
    BadInput.unless(Files.isRegularFile(file), directory + " holds no Stoa store");
    try {
      Connection reading = connect(file, true);
      BadInput.unless(format(reading, file) > 0, directory + " holds no Stoa store");
      return new SqliteJournal(reading, reading);
    } catch (SQLException e) {
      throw new Shortage("cannot open " + file + ": " + e.getMessage());
    }
  }

  private static Connection connect(Path file, boolean readOnly) throws SQLException {
    var config = new SQLiteConfig();
    config.setReadOnly(readOnly);
    config.setBusyTimeout(5000);
    config.setGetGeneratedKeys(false);
    return config.createConnection("jdbc:sqlite:" + file.toUri());
  }

  private static int format(Connection connection, Path file) throws SQLException {
    int format = Sql.select(connection, "PRAGMA user_version", row -> row.getInt(1)).get(0);
    if (format > FORMAT) {
      connection.close();
      throw Sql.newerFormat(file.toString(), format);
    }
    return format;
  }

  @Override
  public CompletableFuture<Void> append(Batch batch) {
    return commits.append(batch);
  }

  @Override
  public CompletableFuture<Optional<Header>> header(String market) {
    return query(
            "SELECT secret, salt, fingerprint FROM markets WHERE id = ?",
            row -> new Header(new Secret(row.getString(1), row.getString(2)), row.getString(3)),
            market)
        .thenApply(rows -> rows.stream().findFirst());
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
  public CompletableFuture<List<Listing>> list() {
    return query(
        "SELECT id, summary, brief FROM markets ORDER BY rowid",
        row ->
            new Listing(
                row.getString(1),
                row.getString(3) == null ? null : new Summary(row.getString(2), row.getString(3))));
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
                throw new CompletionException(e);
              }
            },
            reader);
  }
}
