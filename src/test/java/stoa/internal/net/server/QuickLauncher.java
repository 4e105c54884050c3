package stoa.internal.net.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;

/**
 * Command lines for a test that starts Stoa many times. The first process to exit cleanly can leave
 * an archive of its classes, from which the later ones start with about half the work.
 */
final class QuickLauncher {
  private final Path archive;
  private final String classPath;
  private boolean archiving;
  private boolean archived;

  QuickLauncher(Path folder, boolean worthArchiving) {
    archive = folder.resolve("classes.jsa");
    archiving = worthArchiving;
    String given = System.getProperty("java.class.path");
    classPath = worthArchiving ? asJars(given, folder) : given;
  }

  /** Only classes from jars can be archived. */
  private static String asJars(String classPath, Path folder) {
    var jars = new ArrayList<String>();
    for (String entry : classPath.split(File.pathSeparator, -1)) {
      if (Files.isRegularFile(Path.of(entry))) {
        jars.add(entry);
      } else if (Files.exists(Path.of(entry, "stoa/internal/cli/Main.class"))) {
        String jar = folder.resolve("stoa.jar").toString();
        assertThat(
                ToolProvider.findFirst("jar")
                    .orElseThrow()
                    .run(System.out, System.err, "cf", jar, "-C", entry, "."))
            .isZero();
        jars.add(0, jar);
      }
    }
    return String.join(File.pathSeparator, jars);
  }

  synchronized List<String> command(boolean exitsCleanly, String javaOption, String... arguments) {
    var options = new ArrayList<>(ServerProcess.QUICK);
    options.addAll(
        List.of(
            javaOption,
            "-XX:-UsePerfData",
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:-BytecodeVerificationRemote"));
    if (archiving && exitsCleanly) {
      archiving = false;
      options.add("-XX:ArchiveClassesAtExit=" + archive);
    } else if (archived) {
      options.add("-XX:SharedArchiveFile=" + archive);
    }
    List<String> command = ServerProcess.command(options, arguments);
    command.set(command.indexOf("-cp") + 1, classPath);
    return command;
  }

  /** Call it when no process is running, so that none reads an archive that is half written. */
  synchronized void useArchive() {
    archived = Files.exists(archive);
  }
}
