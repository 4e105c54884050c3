package stoa.internal.trading.journal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.UUID;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.market.Shortage;

/**
 * A copy of a SQLite store as it stood at one moment. It is made in one read, which trade neither
 * waits for nor restarts.
 *
 * @param open how many of the markets are open
 */
public record Backup(long markets, long open, long bytes) {
  /** Writes a new file that only its owner can read, and that has its name only when whole. */
  public static Backup write(Path directory, Path file) {
    BadInput.unless(
        !Files.exists(file, LinkOption.NOFOLLOW_LINKS),
        file + " exists; give the backup a new name");
    Path draft = file.resolveSibling(".stoa-" + UUID.randomUUID());
    try (Connection store = SqliteFile.forReading(directory)) {
      draft.toFile().deleteOnExit();
      DataDirectory.createPrivate(draft);
      try {
        Sql.update(store, "VACUUM INTO ?", draft.toAbsolutePath().toString());
        Backup backup = describe(draft);
        DataDirectory.publish(draft, file);
        return backup;
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new Shortage("cannot write " + file + ": " + TextSource.cause(e));
    } catch (SQLException e) {
      throw new Shortage("cannot back up " + directory + ": " + SqliteFile.explain(e).getMessage());
    }
  }

  private static Backup describe(Path file) throws SQLException, IOException {
    try (Connection copy = SqliteFile.connect(file, true)) {
      return new Backup(
          Sql.number(copy, "SELECT count(*) FROM markets"),
          Sql.number(copy, "SELECT count(*) FROM markets WHERE brief IS NULL"),
          Files.size(file));
    }
  }
}
