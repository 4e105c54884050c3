package stoa.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.LineNumberReader;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BadInput;
import stoa.internal.market.Limits;
import stoa.internal.market.Names;

/** Text that can be read more than once, and the name that errors call it by. */
public final class TextSource {
  private static final Pattern ACCENTED_WORD =
      Pattern.compile("\\w{0,20}\\P{ASCII}[\\w\\P{ASCII}]{0,20}");

  /** How zip (and so xlsx), gzip and xls files begin. */
  private static final List<String> ARCHIVE_SIGNATURES =
      List.of("PK\3\4", "\u001f\u008b", "\u00d0\u00cf\u0011");

  /** Opens the text from its start. */
  private interface Opener {
    Reader open() throws IOException;
  }

  /** Opens bytes from their start. */
  public interface Bytes {
    InputStream open() throws IOException;
  }

  private final String name;
  private final Opener opener;
  private final long length;
  private final Object advice;
  private final List<Problem> warnings;

  private TextSource(
      String name, long length, Opener opener, Object advice, List<Problem> warnings) {
    this.name = name;
    this.length = length;
    this.opener = opener;
    this.advice = advice;
    this.warnings = warnings;
  }

  public static TextSource of(String name, String text) {
    String unmarked = text.startsWith("\ufeff") ? text.substring(1) : text;
    return new TextSource(name, text.length(), () -> new StringReader(unmarked), "", List.of());
  }

  public static TextSource of(String name, byte[] bytes) {
    return of(name, bytes.length, () -> new ByteArrayInputStream(bytes), null);
  }

  public static TextSource file(String name, long mostBytes) {
    return file(name, mostBytes, null);
  }

  /** A file, or standard input for {@code -}. A pipe is copied to a temporary file first. */
  public static TextSource file(String name, long mostBytes, @Nullable Charset encoding) {
    return file(called(name), onDisk(name, mostBytes), mostBytes, encoding);
  }

  /** What errors call a file that the user named. */
  public static String called(String name) {
    return name.equals("-") ? "standard input" : name;
  }

  /** Where a named file is, or a temporary copy of it if it is a pipe. */
  public static Path onDisk(String name, long mostBytes) {
    try {
      if (name.equals("-")) {
        return spool(called(name), System.in, mostBytes);
      }
      Path path = Path.of(name);
      BadInput.unless(!Files.isDirectory(path), name + ": this is a directory, not a file");
      if (!Files.isRegularFile(path)) {
        try (InputStream pipe = Files.newInputStream(path)) {
          return spool(name, pipe, mostBytes);
        }
      }
      checkSize(name, Files.size(path), mostBytes);
      return path;
    } catch (IOException e) {
      throw unreadable(name, e);
    } catch (InvalidPathException e) {
      throw new BadInput(Names.quote(name) + " is not a usable file name");
    }
  }

  public static TextSource file(String name, Path path, long mostBytes) {
    return file(name, path, mostBytes, null);
  }

  public static TextSource file(
      String name, Path path, long mostBytes, @Nullable Charset encoding) {
    checkSize(name, path.toFile().length(), mostBytes);
    return of(name, path.toFile().length(), () -> Files.newInputStream(path), encoding);
  }

  private static Path spool(String name, InputStream in, long mostBytes) throws IOException {
    Path copy = Files.createTempFile("stoa-", ".tmp");
    copy.toFile().deleteOnExit();
    try (OutputStream out = Files.newOutputStream(copy)) {
      byte[] block = new byte[1 << 16];
      long size = 0;
      for (int read = in.read(block); read >= 0; read = in.read(block)) {
        size += read;
        checkSize(name, size, mostBytes);
        out.write(block, 0, read);
      }
    }
    return copy;
  }

  private static void checkSize(String name, long size, long mostBytes) {
    if (size > mostBytes) {
      throw new BadInput(
          name + ": the file is larger than the limit of " + (mostBytes >> 20) + " MB");
    }
  }

  /** The text of {@code size} bytes, in this encoding or else in the one that they show. */
  public static TextSource of(String name, long size, Bytes bytes, @Nullable Charset encoding) {
    byte[] sample;
    try (InputStream in = bytes.open()) {
      sample = Encodings.sample(in);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
    String head = new String(sample, 0, Math.min(4, sample.length), StandardCharsets.ISO_8859_1);
    BadInput.unless(
        ARCHIVE_SIGNATURES.stream().noneMatch(head::startsWith),
        name
            + ": this is a workbook or an archive, not text; unpack it, or save it as CSV or JSON");
    Charset charset =
        encoding != null ? encoding : sample.length == 0 ? UTF_8 : Encodings.of(sample);
    List<Problem> warnings =
        encoding != null || charset.name().startsWith("UTF")
            ? List.of()
            : ACCENTED_WORD
                .matcher(new String(sample, charset))
                .results()
                .limit(1)
                .map(
                    word ->
                        Problem.of(
                                "assumed_encoding",
                                "it is not in Unicode, and was read as %s, which gives %s; if that"
                                    + " is garbled, save it as UTF-8 or name its encoding with"
                                    + " {encoding}",
                                charset.name(),
                                Names.quote(word.group()))
                            .at(name, 0))
                .toList();
    return new TextSource(
        name,
        charset.name().startsWith("UTF-16") ? size / 2 : size,
        () -> decoded(name, bytes, charset),
        "",
        warnings);
  }

  /** Without byte order marks. A malformed byte is an error. */
  private static Reader decoded(String name, Bytes bytes, Charset charset) throws IOException {
    var decoder = charset.newDecoder().onUnmappableCharacter(CodingErrorAction.REPLACE);
    var reader =
        new BufferedReader(
            new InputStreamReader(bytes.open(), decoder) {
              @Override
              public int read(char[] block, int from, int length) throws IOException {
                try {
                  return super.read(block, from, length);
                } catch (CharacterCodingException e) {
                  throw Problem.of(
                          "bad_encoding",
                          "a character here is not in %s; mend it, or name the file's encoding with"
                              + " {encoding}",
                          charset.name())
                      .at(name, firstMalformedLine(bytes, charset))
                      .failure();
                }
              }
            });
    do {
      reader.mark(1);
    } while (reader.read() == 0xFEFF);
    reader.reset();
    return reader;
  }

  private static int firstMalformedLine(Bytes bytes, Charset charset) throws IOException {
    try (var lines = new LineNumberReader(new InputStreamReader(bytes.open(), charset))) {
      for (int c = 0; c >= 0 && c != 0xFFFD; ) {
        c = lines.read();
      }
      return lines.getLineNumber() + 1;
    }
  }

  public static BadInput unreadable(String name, IOException e) {
    return new BadInput(Names.plain(name) + ": " + cause(e));
  }

  /** What went wrong with a file, in words. */
  public static String cause(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or directory";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    return e instanceof FileSystemException failure && failure.getReason() != null
        ? failure.getReason()
        : String.valueOf(e.getMessage());
  }

  public String name() {
    return name;
  }

  /** The file's name without its directory and ending, cut to the length of an id. */
  public String stem() {
    String stem =
        name.replaceFirst("(?s).*[/\\\\]", "")
            .replaceFirst("(?i)(?<=.)(\\.(csv|tsv|txt)\\.gz|\\.[^.]*)$", "");
    int length = Math.min(Limits.ID_LENGTH, stem.codePointCount(0, stem.length()));
    return stem.isEmpty() ? "unnamed" : stem.substring(0, stem.offsetByCodePoints(0, length));
  }

  /** The same text, with words to end an error that says it lacks what was looked for. */
  public TextSource withAdvice(Object words) {
    return new TextSource(name, length, opener, words, warnings);
  }

  public TextSource withWarnings(List<Problem> notes) {
    return new TextSource(name, length, opener, advice, notes);
  }

  /** What was assumed in opening it. */
  public List<Problem> warnings() {
    return warnings;
  }

  public Object advice() {
    return advice;
  }

  /** About how many characters there are, to measure progress by. */
  public long length() {
    return length;
  }

  public Reader open() throws IOException {
    return opener.open();
  }
}
