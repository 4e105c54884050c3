package stoa.internal.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import stoa.internal.files.ScenarioWriter;
import stoa.internal.market.Scenario;

/** A temporary folder for the files that other processes read. */
final class Scratch implements AutoCloseable {
  private final Path folder;

  Scratch() throws IOException {
    folder = Files.createTempDirectory("stoa-bench");
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  Path write(Scenario scenario) throws IOException {
    Path file = file("scenario.json");
    try (Writer out = Files.newBufferedWriter(file)) {
      ScenarioWriter.write(scenario, out);
    }
    return file;
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }
}
