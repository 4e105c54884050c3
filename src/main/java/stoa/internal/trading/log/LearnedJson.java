package stoa.internal.trading.log;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.JsonWriter;
import stoa.internal.market.Evidence;
import stoa.internal.trading.shop.Learned;

/** The field {@code learned} of a shop's later plan. */
final class LearnedJson {
  private static final List<String> FIELDS = List.of("since", "sales", "logChance", "expected");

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
    long since = 0;
    int sales = 0;
    double[] logChance = {};
    double[] expected = {};
    for (JsonCursor.Fields fields = in.fields(FIELDS); fields.next(); ) {
      switch (fields.name()) {
        case "since" -> since = in.wholeLong(0, 1L << 53);
        case "sales" -> sales = in.whole(Integer.MIN_VALUE, Integer.MAX_VALUE);
        case "logChance" -> logChance = numbers(in);
        default -> expected = numbers(in);
      }
    }
    return new Learned(since, new Evidence(sales, logChance, expected));
  }

  private static double[] numbers(JsonCursor in) throws IOException {
    return in.list(JsonCursor::number).stream().mapToDouble(Double::doubleValue).toArray();
  }
}
