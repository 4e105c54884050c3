package stoa.internal.net.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.buffer.Buffer;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoa.internal.trading.runtime.Query;
import stoa.internal.trading.turns.Request;

/** Reads what {@link EnvelopeWriter} wrote. */
final class EnvelopeReader {
  private final ByteBuffer in;

  private EnvelopeReader(Buffer bytes) {
    in = ByteBuffer.wrap(bytes.getBytes());
  }

  static Envelope read(Buffer bytes) {
    return new EnvelopeReader(bytes).envelope();
  }

  private Envelope envelope() {
    return new Envelope(text(), in.getLong(), flag(), in.getLong(), frames());
  }

  private List<Frame> frames() {
    var frames = new ArrayList<Frame>();
    while (in.hasRemaining()) {
      frames.add(frame(in.getLong()));
    }
    return frames;
  }

  private Frame frame(long call) {
    return switch (in.get()) {
      case 'S' -> new Frame.Submit(call, text(), request(), in.getLong(), flag());
      case 'A' -> new Frame.Ask(call, text(), new Query(Query.Kind.valueOf(text()), text()));
      case 'T' -> new Frame.Told(call, text());
      case 'R' -> new Frame.Refused(call, whole(), text(), text());
      case 'D' -> new Frame.Done(call);
      case 'L' -> new Frame.Lost(call);
      default -> throw unknown();
    };
  }

  private Request request() {
    return switch (in.get()) {
      case 'a' -> new Request.Arrive(text(), text(), optional());
      case 'c' -> new Request.Choose(whole(), optional());
      case 'r' -> new Request.Report(whole(), values());
      case 'l' -> new Request.Leave();
      case 'd' -> new Request.Disconnect();
      default -> throw unknown();
    };
  }

  private static RuntimeException unknown() {
    return new IllegalArgumentException("another node sent what only a newer Stoa can read");
  }

  private Map<String, Double> values() {
    var values = new LinkedHashMap<String, Double>();
    for (int left = whole(); left > 0; left--) {
      values.put(text(), in.getDouble());
    }
    return values;
  }

  private @Nullable String optional() {
    return flag() ? text() : null;
  }

  private String text() {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return new String(bytes, UTF_8);
  }

  private int whole() {
    return (int) in.getLong();
  }

  private boolean flag() {
    return in.get() == 'y';
  }
}
