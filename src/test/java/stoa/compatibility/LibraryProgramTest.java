package stoa.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Programs that call every public method of the releases' libraries. */
@ExtendWith(FirstPivotalPricing.class)
class LibraryProgramTest {
  @ParameterizedTest
  @EnumSource
  void itsClassFileRunsWithTheSameResults(Release release) throws Exception {
    checkProgramIn(release, release.folder().resolve("library"));
  }

  /** A new overload or checked exception can break the source while the class file still runs. */
  @ParameterizedTest
  @EnumSource
  @Tag("external")
  void itsSourceStillCompiles(Release release, @TempDir Path folder) throws Exception {
    Path source = folder.resolve("LibraryProgram.java");
    Files.writeString(source, release.text("library/LibraryProgram.java.txt"));
    String[] arguments = {
      "-proc:none", "-cp", System.getProperty("java.class.path"), source.toString()
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    checkProgramIn(release, folder);
  }

  private static void checkProgramIn(Release release, Path folder) throws Exception {
    String input = release == Release.FIRST ? "inputs/rooms.json" : "inputs/rentals.csv";
    URL[] path = {folder.toUri().toURL()};
    try (var loader = new URLClassLoader(path, LibraryProgramTest.class.getClassLoader())) {
      Object output =
          loader
              .loadClass("LibraryProgram")
              .getMethod("run", Path.class)
              .invoke(null, release.folder().resolve(input));
      Subset.FIGURES.check(
          "the program's output",
          Release.parse(release.text("library/output.json")),
          Release.parse(output.toString()));
    }
  }
}
