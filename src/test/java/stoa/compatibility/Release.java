package stoa.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The files that the release 870b2db made. The README beside them says what each is. */
final class Release {
  static final Path FOLDER = Path.of("src/test/resources/release-870b2db");
  static final ObjectMapper JSON = new ObjectMapper();

  private Release() {}

  static String text(String file) {
    try {
      return Files.readString(FOLDER.resolve(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static JsonNode parse(String json) {
    try {
      return JSON.readTree(json);
    } catch (IOException e) {
      throw new AssertionError("not JSON: " + json, e);
    }
  }

  static List<JsonNode> parseLines(String jsonLines) {
    return jsonLines.lines().map(Release::parse).toList();
  }

  static String token() {
    return text("sqlite/token").strip();
  }

  /** Fills an empty data directory. Even a reader of SQLite would write beside the original. */
  static Path copyStore(Path directory) throws IOException {
    for (String file : List.of("journal.db", "token")) {
      Files.copy(FOLDER.resolve("sqlite").resolve(file), directory.resolve(file));
    }
    return directory;
  }
}
