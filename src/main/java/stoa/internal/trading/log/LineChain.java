package stoa.internal.trading.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stoa.internal.engine.draws.Hashes;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.JsonFields;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;

/**
 * The end of a log of any mode. Each line carries its number and the SHA-256 of the line before's
 * hash followed by its own text, so a changed, missing or swapped line shows.
 */
public final class LineChain {
  private static final String HASH_FIELD = ",\"hash\":\"";
  private static final int TAIL = HASH_FIELD.length() + 64 + "\"}".length();

  private static final Pattern TIME = Pattern.compile("\\{\"n\":\\d+,\"at\":(\\d{1,18}),");

  private final MessageDigest digest = Hashes.digest();
  private String hash = "";
  private long length;

  public LineChain() {}

  /** Goes on from a line with this number and this hash. */
  LineChain(long length, String hash) {
    this.length = length;
    this.hash = hash;
  }

  /** The hash of the last line. */
  String hash() {
    return hash;
  }

  /** Whether a line, as a journal holds it, claims this hash. */
  static boolean hasHash(String line, String hash) {
    return line.endsWith(HASH_FIELD + hash + "\"}");
  }

  /** The number of the last line. */
  public long length() {
    return length;
  }

  /** Adds a line with these fields, at this time in milliseconds since 1970, and returns it. */
  public String write(long time, Json.Content fields) {
    String body = Json.object(out -> fields.writeTo(out.put("n", length + 1).put("at", time)));
    hash = link(body);
    length++;
    return body.substring(0, body.length() - 1) + HASH_FIELD + hash + "\"}";
  }

  /**
   * Adds a line that was written earlier, and returns it ready to be parsed.
   *
   * @throws BadInput if it is not the one that follows
   */
  public TextSource read(String line) {
    TextSource source = TextSource.of("event", line);
    hash = verify(line, source);
    length++;
    return source;
  }

  /**
   * Gives the first line's commitment. Its format is checked before all else, as a newer one may be
   * hashed differently.
   */
  static String checkHead(String line, Mode mode) {
    BadInput.unless(
        !(line.startsWith("[") || line.equals("{")),
        "a log has one whole event on each line, and no list around them");
    TextSource source = TextSource.of("event", line);
    int newest = Mode.of(line).newestFormat;
    return JsonCursor.read(
        source,
        in -> {
          JsonFields fields = in.fields();
          var number = fields.add("n", JsonCursor::number);
          var type = fields.text("type");
          fields.on(
              "format",
              () ->
                  BadInput.unless(
                      in.number() <= newest,
                      "the log's format is newer than " + newest + "; use a newer Stoa"));
          var commitment = fields.text("commitment");
          fields.readDeclared();
          BadInput.unless(number.or(1.0) == 1, "the log does not start with event 1");
          BadInput.unless(
              type.or("opened").equals("opened"),
              "the log does not start with the market's opening");
          BadInput.unless(
              Mode.of(line) == mode, "this log is of the mode " + Mode.of(line).label());
          return commitment.get();
        });
  }

  /** A line's time, in milliseconds since 1970. */
  public static long timeOf(String line) {
    Matcher time = TIME.matcher(line);
    return time.lookingAt()
        ? Long.parseLong(time.group(1))
        : JsonCursor.read(
            TextSource.of("event", line), List.of("at"), in -> in.wholeLong(0, 1L << 53));
  }

  private String verify(String line, TextSource source) {
    int cut = line.length() - TAIL;
    if (line.startsWith(HASH_FIELD, cut) && line.startsWith("{\"n\":" + (length + 1) + ",")) {
      String expected = link(line.substring(0, cut) + "}");
      if (line.startsWith(expected, cut + HASH_FIELD.length())) {
        return expected;
      }
    }
    // A tool may have spaced the line, or spelt its numbers, differently.
    double number = JsonCursor.read(source, List.of("n"), JsonCursor::number);
    BadInput.unless(
        number == length + 1,
        "event " + (long) number + " stands in its place, so it is missing or out of order");
    String expected = link(JsonCursor.read(source, copying(LineChain::withoutHash)));
    BadInput.unless(
        expected.equals(JsonCursor.read(source, List.of("hash"), JsonCursor::text)),
        "its hash is wrong, so it has been changed, if only in the order of its fields");
    return expected;
  }

  /** Lets a syntax error that is met while copying reach the reader, which knows its place. */
  static <T> JsonCursor.Reading<T> copying(JsonCursor.Reading<T> reading) {
    return in -> {
      try {
        return reading.read(in);
      } catch (UncheckedIOException e) {
        throw requireNonNull(e.getCause());
      }
    };
  }

  private static String withoutHash(JsonCursor in) {
    return Json.object(
        out -> {
          for (String field = in.anyField(); field != null; field = in.anyField()) {
            if (field.equals("hash")) {
              in.skip();
            } else {
              out.name(field).copy(in);
            }
          }
        });
  }

  private String link(String body) {
    digest.update(hash.getBytes(UTF_8));
    return Hashes.hex(digest.digest(body.getBytes(UTF_8)));
  }
}
