package stoa.internal.trading.journal;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.sqlite.SQLiteJDBCLoader;

/**
 * Loads SQLite's native library. The driver unpacks it and removes the copy only at a clean exit,
 * so each crash would leave one behind. Once loaded, the file is not needed.
 */
final class SqliteLibrary {
  private static final String FOLDER = "org.sqlite.tmpdir";

  private SqliteLibrary() {}

  @SuppressWarnings("EmptyCatch") // The first connection tries again, and reports the cause.
  static void load() {
    String parent = System.getProperty(FOLDER, System.getProperty("java.io.tmpdir"));
    try {
      File folder = Files.createTempDirectory(Path.of(parent), "stoa-sqlite").toFile();
      System.setProperty(FOLDER, folder.toString());
      try {
        SQLiteJDBCLoader.initialize();
      } finally {
        System.setProperty(FOLDER, parent);
        // Windows refuses to delete a library in use, and File.delete does not mind.
        Stream.of(requireNonNullElse(folder.listFiles(), new File[0])).forEach(File::delete);
        folder.delete();
      }
    } catch (Exception reportedLater) {
    }
  }
}
