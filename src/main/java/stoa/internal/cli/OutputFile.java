package stoa.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.TypeConversionException;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;
import stoa.internal.market.Shortage;

/** A file named by an option. It is checked before the work starts and replaced only when whole. */
final class OutputFile {
  /** Writes a file's text. */
  interface Text {
    void writeTo(Writer writer) throws IOException;
  }

  private final Path path;

  OutputFile(String name) {
    path = Path.of(name);
    Path folder = path.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(path)) {
      throw new TypeConversionException(Names.quote(name) + " is a directory, not a file");
    }
    if (!Files.isDirectory(folder)) {
      throw new TypeConversionException(
          "the directory of " + Names.quote(name) + " does not exist");
    }
  }

  /**
   * Refuses outputs that would write over an input or each other, and says whether one of them
   * takes standard output.
   *
   * @param json whether a JSON document takes standard output already
   */
  static boolean check(
      boolean json, List<@Nullable OutputFile> outputs, List<@Nullable String> inputs)
      throws IOException {
    var taken = new HashSet<Path>();
    for (OutputFile output : outputs) {
      if (output != null) {
        Path full = output.path.toAbsolutePath().normalize();
        BadInput.unless(taken.add(full), output + " is named for two outputs");
        for (String input : inputs) {
          if (input != null) {
            output.mustNotBe(input);
          }
        }
      }
    }
    boolean piped = taken.contains(Path.of("-").toAbsolutePath().normalize());
    BadInput.unless(!(json && piped), "--json takes standard output; name a file instead of -");
    return piped;
  }

  /** Whether an option was given, as {@code -}. */
  static boolean isStandard(@Nullable OutputFile file) {
    return file != null && file.toString().equals("-");
  }

  /** Refuses to write over a file that the command reads. */
  private void mustNotBe(String input) throws IOException {
    Path other = Path.of(input);
    BadInput.unless(
        !(Files.exists(path) && Files.exists(other) && Files.isSameFile(path, other)),
        path + ": this is the input; name another file for the output");
  }

  /** Writes the file, or {@code standardOutput} if its name is {@code -}. */
  void write(Writer standardOutput, Text text) {
    try {
      if (isStandard(this)) {
        text.writeTo(standardOutput);
      } else if (Files.exists(path) && !Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)) {
        write(path, text);
      } else {
        replace(text);
      }
    } catch (IOException e) {
      throw new Shortage("cannot write " + path + ": " + TextSource.cause(e));
    } catch (UncheckedIOException e) {
      throw new Shortage(
          "cannot write " + path + ": " + TextSource.cause(requireNonNull(e.getCause())));
    }
  }

  private void replace(Text text) throws IOException {
    Path draft = path.resolveSibling(".stoa-" + UUID.randomUUID());
    try {
      write(draft, text);
      Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void write(Path file, Text text) throws IOException {
    try (Writer writer =
        new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), UTF_8))) {
      text.writeTo(writer);
    }
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
