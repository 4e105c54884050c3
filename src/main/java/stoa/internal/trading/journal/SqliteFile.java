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

  /** Step n leads from format n to n + 1. Steps are only ever added. */
  private static final List<List<String>> STEPS =
      List.of(
          List.of(
              "CREATE TABLE markets (id TEXT PRIMARY KEY, secret TEXT NOT NULL, salt TEXT NOT NULL,"
                  + " fingerprint TEXT NOT NULL, brief TEXT, summary TEXT)",
              "CREATE INDEX open_markets ON markets (id) WHERE brief IS NULL",
              "CREATE TABLE events (id INTEGER PRIMARY KEY, market TEXT NOT NULL, n INTEGER NOT"
                  + " NULL, line TEXT NOT NULL)",
              "CREATE TABLE places (market TEXT NOT NULL, n INTEGER NOT NULL, id INTEGER NOT NULL,"
                  + " PRIMARY KEY (market, n)) WITHOUT ROWID",
              "CREATE TABLE placed (through INTEGER NOT NULL)",
              "INSERT INTO placed VALUES (0)"),
          List.of(
              "CREATE TABLE keys (name TEXT PRIMARY KEY, hash TEXT NOT NULL UNIQUE, scope TEXT NOT"
                  + " NULL, market TEXT, created INTEGER NOT NULL)",
              "CREATE TABLE checkpoints (market TEXT PRIMARY KEY, state BLOB NOT NULL)"));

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
      return open(file, false);
    } catch (SQLException | IOException e) {
      throw cannotOpen(file, e);
    }
  }

  static Connection forReading(Path directory) {
    Path file = DataDirectory.database(directory);
    BadInput.unless(Files.isRegularFile(file), directory + " holds no Stoa store");
    try {
      return open(file, true);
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
      update(connection, 0);
    }
    DataDirectory.publish(draft, file);
  }

  private static Connection open(Path file, boolean readOnly) throws SQLException, IOException {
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
      if (!readOnly) {
        Sql.execute(connection, WRITING);
        update(connection, format);
      }
      return connection;
    } catch (SQLException | RuntimeException e) {
      connection.close();
      throw e;
    }
  }

  /** Each step is one transaction, so a crash leaves a whole store of some format. */
  private static void update(Connection connection, int format) throws SQLException {
    for (int step = format; step < Journal.FORMAT; step++) {
      Sql.execute(connection, List.of("BEGIN IMMEDIATE"));
      Sql.execute(connection, STEPS.get(step));
      Sql.execute(connection, List.of("PRAGMA user_version = " + (step + 1), "COMMIT"));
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
