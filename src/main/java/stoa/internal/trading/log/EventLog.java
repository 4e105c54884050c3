package stoa.internal.trading.log;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.trading.turns.Listener;
import stoa.internal.trading.turns.Notice;

/**
 * A ledger with the end of its log, in any mode. It is opened anew or read back a line at a time,
 * and then gathers the lines and notices of a batch until they are collected. Its times are in
 * milliseconds since 1970.
 *
 * @param <E> the mode's events
 * @param <L> the state that they leave
 */
public final class EventLog<E, L> implements Listener<E> {
  /** How one mode's events are written, read and applied. Bad lines throw {@link BadInput}. */
  public interface Codec<E, L> {
    Mode mode();

    void write(E event, L ledger, JsonWriter out) throws IOException;

    E readOpening(TextSource line, String termsHash, String commitment);

    /** Reads any line but the first. */
    E read(TextSource line, L ledger);

    L start(E opening);

    void apply(L ledger, E event, long time);

    default boolean isOffer(E event) {
      return false;
    }

    default boolean isSale(E event) {
      return false;
    }
  }

  /** A notice for one connection. */
  public record Delivery(long connection, Notice notice) {}

  /** What happened since the last batch. Its lines are numbered from {@code first}. */
  public record Batch(
      long first, List<String> lines, List<Delivery> deliveries, int offers, int sales) {}

  /** The end of a log at some moment: the number, the hash and the time of its last line. */
  public record Place(long events, String hash, long openedAt, long lastAt) {}

  private final Codec<E, L> codec;
  private LineChain chain = new LineChain();
  private @Nullable L ledger;
  private String termsHash = "";
  private String commitment = "";
  private long openedAt;
  private long lastAt;
  private long now;
  private long characters;
  private List<String> lines = new ArrayList<>();
  private List<Delivery> deliveries = new ArrayList<>();
  private int offers;
  private int sales;

  /** An empty log to read into. */
  public EventLog(Codec<E, L> codec) {
    this.codec = codec;
  }

  /** A new log, whose first line waits to be collected. */
  public EventLog(Codec<E, L> codec, E opening, long time) {
    this(codec);
    ledger = codec.start(opening);
    openedAt = time;
    record(opening, time);
  }

  /** Goes on from a place in a log, where the ledger stood as it is given. */
  EventLog(Codec<E, L> codec, L ledger, Place place) {
    this(codec);
    this.ledger = ledger;
    chain = new LineChain(place.events(), place.hash());
    openedAt = place.openedAt();
    lastAt = place.lastAt();
  }

  public Mode mode() {
    return codec.mode();
  }

  Place place() {
    return new Place(events(), chain.hash(), openedAt, lastAt);
  }

  /** How long the lines are that it has read and written. */
  public long characters() {
    return characters;
  }

  /** Takes every line. */
  public EventLog<E, L> readAll(LogSource source) {
    source.forEach(this::read);
    return this;
  }

  public E read(String line) {
    return read(line, event -> {});
  }

  /**
   * Takes the next line.
   *
   * @param check sees each event after the first just before the ledger does, and may refuse it
   * @throws BrokenLog if the line cannot follow
   */
  public E read(String line, Consumer<E> check) {
    long number = events() + 1;
    characters += line.length();
    try {
      if (ledger == null) {
        return readOpening(line);
      }
      E event = codec.read(chain.read(line), ledger);
      lastAt = LineChain.timeOf(line);
      check.accept(event);
      codec.apply(ledger, event, lastAt);
      return event;
    } catch (BadInput e) {
      throw new BrokenLog(number, e.getMessage());
    }
  }

  private E readOpening(String line) {
    commitment = LineChain.checkHead(line, codec.mode());
    TextSource source = chain.read(line);
    termsHash = TermsJson.hash(source);
    E opening = codec.readOpening(source, termsHash, commitment);
    ledger = codec.start(opening);
    openedAt = LineChain.timeOf(line);
    lastAt = openedAt;
    return opening;
  }

  /** Whether the opening that it has read commits to this secret. */
  public boolean commitsTo(Secret secret) {
    return secret.opening().commitment(termsHash).equals(commitment);
  }

  public L ledger() {
    if (ledger == null) {
      throw new BrokenLog(1, "it is missing");
    }
    return ledger;
  }

  /** How many events it has. */
  public long events() {
    return chain.length();
  }

  public long openedAt() {
    return openedAt;
  }

  /** The time of the latest event, which for a market that has closed is its close. */
  public long lastAt() {
    return lastAt;
  }

  /** Sets the time of the events to come. */
  public void at(long time) {
    now = time;
  }

  @Override
  public void record(E event) {
    record(event, now);
  }

  /** Keeps the line of an event that the ledger already has. */
  public void record(E event, long time) {
    String line = chain.write(time, out -> codec.write(event, ledger(), out));
    lines.add(line);
    characters += line.length();
    lastAt = time;
    offers += codec.isOffer(event) ? 1 : 0;
    sales += codec.isSale(event) ? 1 : 0;
  }

  @Override
  public void tell(long connection, Notice notice) {
    deliveries.add(new Delivery(connection, notice));
  }

  public Batch drain() {
    var batch = new Batch(events() - lines.size() + 1, lines, deliveries, offers, sales);
    lines = new ArrayList<>();
    deliveries = new ArrayList<>();
    offers = 0;
    sales = 0;
    return batch;
  }
}
