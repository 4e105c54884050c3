package stoa.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A program that calls every public method of the release's library. */
class LibraryProgramTest {
  @Test
  void itsClassFileRunsWithTheSameResults() throws Exception {
    checkProgramIn(Release.FOLDER.resolve("library"));
  }

  /** A new overload or checked exception can break the source while the class file still runs. */
  @Test
  @Tag("external")
  void itsSourceStillCompiles(@TempDir Path folder) throws Exception {
    Path source = folder.resolve("LibraryProgram.java");
    Files.writeString(source, Release.text("library/LibraryProgram.java.txt"));
    String[] arguments = {
      "-proc:none", "-cp", System.getProperty("java.class.path"), source.toString()
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    checkProgramIn(folder);
  }

  private static void checkProgramIn(Path folder) throws Exception {
    URL[] path = {folder.toUri().toURL()};
    try (var loader = new URLClassLoader(path, LibraryProgramTest.class.getClassLoader())) {
      Object output =
          loader
              .loadClass("LibraryProgram")
              .getMethod("run", Path.class)
              .invoke(null, Release.FOLDER.resolve("inputs/rooms.json"));
      Subset.FIGURES.check(
          "the program's output",
          Release.parse(Release.text("library/output.json")),
          Release.parse(output.toString()));
    }
  }
}
