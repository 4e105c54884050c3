package stoa.internal.trading.log;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.JsonFields;
import stoa.internal.files.JsonWriter;
import stoa.internal.market.Evidence;
import stoa.internal.trading.shop.Learned;

/** The field {@code learned} of a shop's later plan. */
final class LearnedJson {

  private LearnedJson() {}

  static void write(Learned learned, JsonWriter out) throws IOException {
    Evidence evidence = learned.evidence();
    List<Integer> levels = IntStream.range(0, evidence.levels()).boxed().toList();
    out.object(
        fields ->
            out.put("since", learned.since())
                .put("sales", evidence.sales())
                .array("logChance", levels, level -> out.value(evidence.logChance(level)))
                .array("expected", levels, level -> out.value(evidence.expected(level))));
  }

  static Learned read(JsonCursor in) throws IOException {
    JsonFields fields = in.fields();
    var since = fields.wholeLong("since", 0, 1L << 53);
    var sales = fields.whole("sales", Integer.MIN_VALUE, Integer.MAX_VALUE);
    var logChance = fields.add("logChance", LearnedJson::numbers);
    var expected = fields.add("expected", LearnedJson::numbers);
    fields.read();
    return new Learned(since.get(), new Evidence(sales.get(), logChance.get(), expected.get()));
  }

  private static double[] numbers(JsonCursor in) throws IOException {
    return in.list(JsonCursor::number).stream().mapToDouble(Double::doubleValue).toArray();
  }
}
