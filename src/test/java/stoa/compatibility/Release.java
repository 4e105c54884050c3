package stoa.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The files that a release made. The README beside them says what each is. */
enum Release {
  FIRST("870b2db", "f6310c17aa30921a8d7725bacd72878bf44117c5b082dc088018832211abe627"),
  SECOND("0ddcd51", "3c151906cacb5977bfd76a64fe3fa1b05141c7a083ecbb39859c9dea08cd4316");

  static final ObjectMapper JSON = new ObjectMapper();

  private final String commit;
  private final String checksum;

  Release(String commit, String checksum) {
    this.commit = commit;
    this.checksum = checksum;
  }

  Path folder() {
    return Path.of("src/test/resources/release-" + commit);
  }

  /** The SHA-256 of the folder's list of checksums. */
  String checksum() {
    return checksum;
  }

  String text(String file) {
    try {
      return Files.readString(folder().resolve(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<JsonNode> conversation(String name) {
    return parseLines(text("conversations/" + name + ".jsonl"));
  }

  List<RecordedCommand> commands(String name) {
    return parseLines(text("commands/" + name + ".jsonl")).stream()
        .map(recording -> new RecordedCommand(this, recording))
        .toList();
  }

  String token() {
    return text("sqlite/token").strip();
  }

  /** Fills an empty data directory. Even a reader of SQLite would write beside the original. */
  Path copyStore(Path directory) throws IOException {
    for (String file : List.of("journal.db", "token")) {
      Files.copy(folder().resolve("sqlite").resolve(file), directory.resolve(file));
    }
    return directory;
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

  @Override
  public String toString() {
    return commit;
  }
}
