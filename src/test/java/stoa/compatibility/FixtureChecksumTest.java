package stoa.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** If this fails, restore the files. Made again by a later build, they would prove nothing. */
class FixtureChecksumTest {
  private static final Set<String> UNLISTED = Set.of("SHA256SUMS", "README.md", ".gitattributes");

  @Test
  void theFilesAreThoseThatTheReleaseMade() throws Exception {
    assertThat(sha256("SHA256SUMS"))
        .isEqualTo("f6310c17aa30921a8d7725bacd72878bf44117c5b082dc088018832211abe627");
    var sums = new ArrayList<String>();
    try (Stream<Path> files = Files.walk(Release.FOLDER)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = Release.FOLDER.relativize(file).toString().replace(File.separatorChar, '/');
        if (!UNLISTED.contains(name)) {
          sums.add(sha256(name) + "  " + name);
        }
      }
    }
    assertThat(sums).hasSameElementsAs(Release.text("SHA256SUMS").lines().toList());
  }

  private static String sha256(String file) throws Exception {
    byte[] bytes = Files.readAllBytes(Release.FOLDER.resolve(file));
    return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
  }
}
