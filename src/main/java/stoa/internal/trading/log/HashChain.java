package stoa.internal.trading.log;

import static java.util.Objects.requireNonNull;

import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.plan.Plan;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.market.Scenario;
import stoa.internal.trading.turns.Event;
import stoa.internal.trading.turns.Terms;

/** The end of the log of a market of turns: its events as the lines of a {@link LineChain}. */
public final class HashChain {
  /** The format that a market of turns writes, unless it needs a later one. */
  public static final int FORMAT = 1;

  private static final Pattern TIME = Pattern.compile("\\{\"n\":\\d+,\"at\":(\\d{1,18}),");

  private final LineChain lines = new LineChain();
  private final UnaryOperator<Plan> share;
  private @Nullable Scenario scenario;

  private long openedAt;
  private long closedAt;

  public HashChain() {
    this(UnaryOperator.identity());
  }

  /** A chain that puts {@code share}'s equal copy in place of the plan that it reads. */
  HashChain(UnaryOperator<Plan> share) {
    this.share = share;
  }

  /**
   * The format of a market's log and receipts: 2 if they may hold what a reader of 1 would get
   * wrong.
   */
  static int format(Terms terms) {
    return terms.scenario().hasBundles()
            || terms.rules().manualStart()
            || !terms.attended().isEmpty()
        ? 2
        : FORMAT;
  }

  /** The first event of a market with these terms and this secret. */
  public static Event.Opened opening(Terms terms, Secret secret) {
    String termsHash = Json.hash(out -> TermsJson.write(terms, out));
    return new Event.Opened(terms, termsHash, secret.opening().commitment(termsHash));
  }

  /** The number of the last event. */
  public long length() {
    return lines.length();
  }

  /**
   * Adds an event, which happened at this time in milliseconds since 1970, and returns its line.
   */
  public String write(Event event, long time) {
    if (event instanceof Event.Opened opened) {
      scenario = opened.terms().scenario();
    }
    String line = lines.write(time, out -> EventWriter.write(event, requireNonNull(scenario), out));
    noteTime(event, line);
    return line;
  }

  /**
   * Adds a line that was written earlier, and returns its event.
   *
   * @throws BadInput if it is not the one that follows
   */
  public Event read(String line) {
    Scenario known = scenario;
    String commitment = known == null ? LineChain.checkHead(line, Mode.TURNS) : "";
    TextSource source = lines.read(line);
    Event event =
        known == null
            ? opened(source, commitment)
            : JsonCursor.read(source, in -> EventReader.read(in, known));
    noteTime(event, line);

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
}
