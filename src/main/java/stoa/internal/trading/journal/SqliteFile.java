package stoa.internal.trading.journal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;
import stoa.internal.market.BadInput;
import stoa.internal.market.Shortage;

/** Creates and opens {@code journal.db}, and refuses a file that is not a whole journal. */
final class SqliteFile {
  private static final int SMALLEST_PAGE_BYTES = 512;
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
          "PRAGMA user_version = " + Journal.FORMAT);

  private static final List<String> WRITING =
      List.of(
          // Without it, macOS leaves a commit in the drive's cache.
          "PRAGMA fullfsync = ON",
          "PRAGMA journal_mode = WAL",
          "PRAGMA synchronous = FULL",
          "PRAGMA cache_size = -32768");

  static {
    SqliteLibrary.load();
  }

  private SqliteFile() {}

  static Connection forWriting(Path file) {
    try {
      if (!Files.exists(file)) {
        create(file);
      }
      return open(file, false, WRITING);
    } catch (SQLException | IOException e) {
      throw cannotOpen(file, e);
    }
  }

  static Connection forReading(Path directory) {
    Path file = DataDirectory.database(directory);
    BadInput.unless(Files.isRegularFile(file), directory + " holds no Stoa store");
    try {
      return open(file, true, List.of());
    } catch (SQLException | IOException e) {
      throw cannotOpen(file, e);
    }
  }

  /** A journal gets its name only when whole, so an empty one is always one that was cut. */
  private static void create(Path file) throws SQLException, IOException {
    Path recent = Path.of(file + "-wal");
    if (Files.exists(recent)) {
      throw lost(file, "is missing, though " + recent.getFileName() + " is there");
    }
    Path draft = Path.of(file + ".new");
    Files.deleteIfExists(draft);
    DataDirectory.createPrivate(draft);
    try (Connection connection = connect(draft, false)) {
      Sql.execute(connection, List.of("PRAGMA journal_mode = OFF", "PRAGMA synchronous = OFF"));
      Sql.execute(connection, SCHEMA);
    }
    DataDirectory.publish(draft, file);
  }

  private static Connection open(Path file, boolean readOnly, List<String> settings)
      throws SQLException, IOException {
    // Before SQLite sees it, which would take it for new and throw its write-ahead log away.
    if (Files.size(file) < SMALLEST_PAGE_BYTES) {
      throw lost(file, "has been cut to " + Files.size(file) + " bytes");
    }
    Connection connection = connect(file, readOnly);
    try {
      int format = (int) Sql.number(connection, "PRAGMA user_version");
      if (format > Journal.FORMAT) {
        throw Sql.newerFormat(file.toString(), format);
      }
      if (format < 1) {
        throw lost(file, "is not a Stoa journal");
      }
      Sql.execute(connection, settings);
      return connection;
    } catch (SQLException | RuntimeException e) {
      connection.close();
      throw e;
    }
  }

  static Connection connect(Path file, boolean readOnly) throws SQLException {
    var config = new SQLiteConfig();
    config.setReadOnly(readOnly);
    config.setBusyTimeout(5000);
    config.setGetGeneratedKeys(false);
    return config.createConnection("jdbc:sqlite:" + file.toUri());
  }

  private static Shortage lost(Path file, String state) {
    return new Shortage(file + " " + state + "; restore a backup, or start in an empty directory");
  }

  private static Shortage cannotOpen(Path file, Exception cause) {
    return cause instanceof SQLException failure && isCorrupt(failure)
        ? lost(file, "is corrupt, or not a database")
        : new Shortage("cannot open " + file + ": " + cause.getMessage());
  }

  static boolean isCorrupt(SQLException failure) {
    return failure.getErrorCode() == SQLiteErrorCode.SQLITE_CORRUPT.code
        || failure.getErrorCode() == SQLiteErrorCode.SQLITE_NOTADB.code;
  }

  /** The failure as a journal's caller should hear of it. */
  static Exception explain(SQLException failure) {
    return isCorrupt(failure) ? new Journal.Corrupt() : failure;
  }
}
