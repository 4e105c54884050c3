package stoa.internal.net.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stoa.internal.trading.runtime.Query;
import stoa.internal.trading.turns.Request;

class EnvelopeTest {
  @Test
  void everyFrameSurvivesTheWire() {
    Stream<Frame> requests =
        Stream.of(
                new Request.Arrive("änn 🏛", "key", null),
                new Request.Arrive("", "key", "seat"),
                new Request.Leave(),
                new Request.Choose(3, null),
                new Request.Choose(Integer.MAX_VALUE, "sea"),
                new Request.Report(1, Map.of("a", 0.1, "b", 1e15)),
                new Request.Disconnect())
            .map(
                request ->
                    new Frame.Submit(7, "m", request, 1L << 41, request instanceof Request.Arrive));
    Stream<Frame> others =
        Stream.of(
            new Frame.Ask(1, "m", new Query(Query.Kind.EXPLAIN, "12")),
            new Frame.Told(2, "{}"),
            new Frame.Done(3),
            new Frame.Refused(4, 404, "not_found", "no"),
            new Frame.Lost(5));
    var envelope =
        new Envelope(
            "10.0.0.1:5701", Long.MIN_VALUE, true, 9, Stream.concat(requests, others).toList());
    assertThat(EnvelopeReader.read(EnvelopeWriter.write(envelope))).isEqualTo(envelope);
  }
}
