package stoa.internal.journal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.stream.Stream;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;
import stoa.internal.auction.Secret;
import stoa.internal.market.BadInput;

/** The journal in one SQLite file, with a thread for writing and another for reading. */
public final class SqliteJournal implements Journal {
  private static final List<String> SCHEMA =
      List.of(
          "CREATE TABLE markets (id TEXT PRIMARY KEY, secret TEXT NOT NULL, salt TEXT NOT NULL,"
              + " fingerprint TEXT NOT NULL, brief TEXT, summary TEXT)",
          "CREATE INDEX open_markets ON markets (id) WHERE brief IS NULL",
          "CREATE TABLE events (market TEXT NOT NULL, n INTEGER NOT NULL, line TEXT NOT NULL,"
              + " PRIMARY KEY (market, n))",
          "PRAGMA user_version = " + FORMAT);

  private final Connection writing;
  private final Connection reading;
  private final GroupCommit commits = new GroupCommit(this::commit);
  private final ExecutorService reader = GroupCommit.thread("stoa-journal-reader");

  private SqliteJournal(Connection writing, Connection reading) {
    this.writing = writing;
    this.reading = reading;
  }

  /** Opens the store in a directory that the caller has locked, creating it if need be. */
  public static SqliteJournal open(DataDirectory directory) {
    Path file = DataDirectory.database(directory.path());
    try {
      DataDirectory.createPrivate(file);
      Connection writing = connect(file, false);
      boolean fresh = format(writing, file) == 0;
      execute(
          writing,
          List.of(
              "PRAGMA journal_mode = WAL",
              "PRAGMA synchronous = FULL",
              "PRAGMA cache_size = -32768"));
      if (fresh) {
        execute(
            writing,
            Stream.of(List.of("BEGIN"), SCHEMA, List.of("COMMIT")).flatMap(List::stream).toList());
      }
      return new SqliteJournal(writing, connect(file, true));
    } catch (SQLException | IOException e) {
      throw new StoreUnusable("cannot open " + file + ": " + e.getMessage());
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
      throw new StoreUnusable("cannot open " + file + ": " + e.getMessage());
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
    int format = select(connection, "PRAGMA user_version", row -> row.getInt(1)).get(0);
    if (format > FORMAT) {
      connection.close();
      throw StoreUnusable.newer(file.toString(), format);
    }
    return format;
  }

  @Override
  public CompletableFuture<Void> append(Batch batch) {
    return commits.append(batch);
  }

  private boolean commit(List<Batch> batches) throws SQLException {
    try {
      execute(writing, List.of("BEGIN IMMEDIATE"));
      insert(batches);
      execute(writing, List.of("COMMIT"));
      return true;
    } catch (SQLException e) {
      try {
        execute(writing, List.of("ROLLBACK"));
      } catch (SQLException rolledBackAlready) {
        e.addSuppressed(rolledBackAlready);
      }
      if (e.getErrorCode() == SQLiteErrorCode.SQLITE_CONSTRAINT.code) {
        return false;
      }
      throw e;
    }
  }

  private void insert(List<Batch> batches) throws SQLException {
    try (PreparedStatement events =
        writing.prepareStatement("INSERT INTO events VALUES (?, ?, ?)")) {
      for (Batch batch : batches) {
        Header header = batch.header();
        if (header != null) {
          update(
              "INSERT INTO markets (id, secret, salt, fingerprint) VALUES (?, ?, ?, ?)",
              batch.market(),
              header.secret().value(),
              header.secret().salt(),
              header.fingerprint());
        }
        for (int at = 0; at < batch.lines().size(); at++) {
          bind(events, batch.market(), batch.first() + at, batch.lines().get(at)).addBatch();
        }
        Summary summary = batch.summary();
        if (summary != null) {
          update(
              "UPDATE markets SET summary = ?, brief = ? WHERE id = ?",
              summary.full(),
              summary.brief(),
              batch.market());
        }
      }
      events.executeBatch();
    }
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
    return query(
        "SELECT line FROM events WHERE market = ? AND n >= ? ORDER BY n LIMIT ?",
        row -> row.getString(1),
        market,
        from,
        most);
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
      throw new StoreUnusable("cannot close the journal: " + e.getMessage());
    }
  }

  private interface Column<T> {
    T read(ResultSet row) throws SQLException;
  }

  private <T> CompletableFuture<List<T>> query(String sql, Column<T> column, Object... arguments) {
    return CompletableFuture.completedFuture(sql)
        .thenApplyAsync(
            text -> {
              try {
                return select(reading, text, column, arguments);
              } catch (SQLException e) {
                throw new CompletionException(e);
              }
            },
            reader);
  }

  private static <T> List<T> select(
      Connection connection, String sql, Column<T> column, Object... arguments)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql);
        ResultSet rows = bind(statement, arguments).executeQuery()) {
      var found = new ArrayList<T>();
      while (rows.next()) {
        found.add(column.read(rows));
      }
      return found;
    }
  }

  private void update(String sql, Object... arguments) throws SQLException {
    try (PreparedStatement statement = writing.prepareStatement(sql)) {
      bind(statement, arguments).executeUpdate();
    }
  }

  private static PreparedStatement bind(PreparedStatement statement, Object... arguments)
      throws SQLException {
    for (int at = 0; at < arguments.length; at++) {
      statement.setObject(at + 1, arguments[at]);
    }
    return statement;
  }

  private static void execute(Connection connection, List<String> statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }
}
