package stoa.internal.trading.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Hashes;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.plan.Plan;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.market.Scenario;
import stoa.internal.trading.turns.Event;
import stoa.internal.trading.turns.Terms;

/**
 * The end of one market's log. Each line carries its number and the SHA-256 of the line before's
 * hash followed by its own text, so a changed, missing or swapped line shows.
 */
public final class HashChain {
  /** The version of the log's format. Every later release must read every earlier one. */
  public static final int FORMAT = 1;

  private static final String HASH_FIELD = ",\"hash\":\"";
  private static final int TAIL = HASH_FIELD.length() + 64 + "\"}".length();
  private static final Pattern TIME = Pattern.compile("\\{\"n\":\\d+,\"at\":(\\d{1,18}),");
  private static final List<String> HEAD_FIELDS = List.of("n", "type", "format", "commitment");

  private final MessageDigest digest = Hashes.digest();
  private final UnaryOperator<Plan> share;
  private @Nullable Scenario scenario;
  private String hash = "";
  private long length;
  private long openedAt;
  private long closedAt;

  public HashChain() {
    this(UnaryOperator.identity());
  }

  /** A chain that puts {@code share}'s equal copy in place of the plan that it reads. */
  HashChain(UnaryOperator<Plan> share) {
    this.share = share;
  }

  /** The first event of a market with these terms and this secret. */
  public static Event.Opened opening(Terms terms, Secret secret) {
    String termsHash = Json.hash(out -> TermsJson.write(terms, out));
    return new Event.Opened(terms, termsHash, secret.opening().commitment(termsHash));
  }

  /** The number of the last event. */
  public long length() {
    return length;
  }

  /**
   * Adds an event, which happened at this time in milliseconds since 1970, and returns its line.
   */
  public String write(Event event, long time) {
    if (event instanceof Event.Opened opened) {
      scenario = opened.terms().scenario();
    }
    String body =
        Json.object(
            out ->
                EventWriter.write(
                    event, requireNonNull(scenario), out.put("n", length + 1).put("at", time)));
    hash = link(body);
    noteTime(event, body);
    length++;
    return body.substring(0, body.length() - 1) + HASH_FIELD + hash + "\"}";
  }

  /**
   * Adds a line that was written earlier, and returns its event.
   *
   * @throws BadInput if it is not the one that follows
   */
  public Event read(String line) {
    TextSource source = TextSource.of("event", line);
    Scenario known = scenario;
    BadInput.unless(
        known != null || !(line.startsWith("[") || line.equals("{")),
        "a log has one whole event on each line, and no list around them");
    String commitment = known == null ? checkHead(source) : "";
    hash = verify(line, source);
    Event event =
        known == null
            ? opened(source, commitment)
            : JsonCursor.read(source, in -> EventReader.read(in, known));
    noteTime(event, line);
    length++;
    return event;
  }

  private void noteTime(Event event, String line) {
    if (event instanceof Event.Opened) {
      openedAt = timeOf(line);
    } else if (event instanceof Event.Closed) {
      closedAt = timeOf(line);
    }
  }

  /** The time of a line as a journal holds it; 0 if a tool has respelt the line. */
  public static long timeOf(String line) {
    Matcher time = TIME.matcher(line);
    return time.lookingAt() ? Long.parseLong(time.group(1)) : 0;
  }

  long openedAt() {
    return openedAt;
  }

  long closedAt() {
    return closedAt;
  }

  private Event opened(TextSource source, String commitment) {
    Terms terms = TermsJson.read(source, share);
    scenario = terms.scenario();
    return new Event.Opened(terms, TermsJson.hash(source), commitment);
  }

  /** Checks the first line's format before all else, as a newer one may be hashed differently. */
  private static String checkHead(TextSource source) {
    return JsonCursor.read(
        source,
        in -> {
          String commitment = null;
          for (JsonCursor.Fields fields = in.someFields(HEAD_FIELDS); fields.next(); in.skip()) {
            switch (fields.name()) {
              case "n" -> BadInput.unless(in.number() == 1, "the log does not start with event 1");
              case "type" ->
                  BadInput.unless(
                      in.text().equals("opened"),
                      "the log does not start with the market's opening");
              case "format" ->
                  BadInput.unless(
                      in.number() <= FORMAT,
                      "the log's format is newer than " + FORMAT + "; use a newer Stoa");
              default -> commitment = in.text();
            }
          }
          return in.require(commitment, "commitment");
        });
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
    String expected = link(JsonCursor.read(source, copying(HashChain::withoutHash)));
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
