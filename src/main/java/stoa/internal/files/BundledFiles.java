package stoa.internal.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URLConnection;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BadInput;
import stoa.internal.market.Limits;

/** The scenarios and presets that are packed into the jar. */
public enum BundledFiles {
  SCENARIOS("scenario"),
  MECHANISMS("mechanism");

  private static final Pattern NAME = Pattern.compile("[\\w-]+");

  private final String kind;

  BundledFiles(String kind) {
    this.kind = kind;
  }

  /** A file, standard input for {@code -}, or else a bundled name. */
  public TextSource resolve(String reference, @Nullable Charset encoding) {
    boolean isName = NAME.matcher(reference).matches() && !reference.equals("-");
    return isName && !Files.isRegularFile(Path.of(reference))
        ? named(reference)
        : TextSource.file(reference, Limits.FILE_BYTES, encoding);
  }

  /** A bundled name, never a path. */
  public TextSource named(String name) {
    String path = "/" + folder() + name + ".json";
    try (InputStream in =
        NAME.matcher(name).matches() ? BundledFiles.class.getResourceAsStream(path) : null) {
      if (in == null) {
        throw BadInput.unknown(kind, name, names());
      }
      return TextSource.of(name, in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public List<String> names() {
    try {
      URLConnection home =
          requireNonNull(BundledFiles.class.getResource("/" + folder())).openConnection();
      if (home instanceof JarURLConnection jar) {
        return names(
            jar.getJarFile().stream()
                .map(entry -> entry.getName())
                .filter(entry -> entry.startsWith(folder()))
                .map(entry -> entry.substring(folder().length())));
      }
      try (Stream<Path> files = Files.list(Path.of(home.getURL().toURI()))) {
        return names(files.map(file -> file.getFileName().toString()));
      }
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("cannot list the bundled " + kind + "s", e);
    }
  }

  private static List<String> names(Stream<String> files) {
    return files
        .filter(file -> file.endsWith(".json"))
        .map(file -> file.substring(0, file.length() - ".json".length()))
        .sorted()
        .toList();
  }

  private String folder() {
    return "stoa/" + kind + "s/";
  }
}
