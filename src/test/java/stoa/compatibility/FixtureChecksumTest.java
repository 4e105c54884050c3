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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** If this fails, restore the files. Made again by a later build, they would prove nothing. */
class FixtureChecksumTest {
  private static final Set<String> UNLISTED = Set.of("SHA256SUMS", "README.md", ".gitattributes");

  @ParameterizedTest
  @EnumSource
  void theFilesAreThoseThatTheReleaseMade(Release release) throws Exception {
    assertThat(sha256(release.folder().resolve("SHA256SUMS"))).isEqualTo(release.checksum());
    var sums = new ArrayList<String>();
    try (Stream<Path> files = Files.walk(release.folder())) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = release.folder().relativize(file).toString().replace(File.separatorChar, '/');
        if (!UNLISTED.contains(name)) {
          sums.add(sha256(file) + "  " + name);
        }
      }
    }
    assertThat(sums).hasSameElementsAs(release.text("SHA256SUMS").lines().toList());
  }

  private static String sha256(Path file) throws Exception {
    byte[] bytes = Files.readAllBytes(file);
    return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
  }
}
