package stoa.internal.trading.log;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Optional;
import java.util.function.Consumer;
import stoa.internal.files.TextSource;

/** A log that can be gone through more than once. */
@FunctionalInterface
public interface LogSource {
  void forEach(Consumer<String> reader);

  /** The first line, without reading the rest. */
  default Optional<String> first() {
    final class Found extends RuntimeException {
      private static final long serialVersionUID = 1L;

      Found(String line) {
        super(line, null, false, false);
      }
    }
    try {
      forEach(
          line -> {
            throw new Found(line);
          });
      return Optional.empty();
    } catch (Found found) {
      return Optional.ofNullable(found.getMessage());
    }
  }

  /** Writes them as JSON Lines. */
  default void writeTo(Writer writer) {
    forEach(
        line -> {
          try {
            writer.append(line).append('\n');
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  /** The lines of a file, blank ones aside. */
  static LogSource of(TextSource source) {
    return reader -> {
      try (var lines = new BufferedReader(source.open())) {
        lines.lines().filter(line -> !line.isBlank()).map(String::strip).forEach(reader);
      } catch (IOException e) {
        throw TextSource.unreadable(source.name(), e);
      }
    };
  }
}
