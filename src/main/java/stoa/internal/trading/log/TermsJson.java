package stoa.internal.trading.log;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.plan.Solver;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.JsonFields;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.Presets;
import stoa.internal.files.ScenarioReader;
import stoa.internal.files.ScenarioWriter;
import stoa.internal.files.TextSource;
import stoa.internal.market.Limits;
import stoa.internal.trading.turns.Rules;
import stoa.internal.trading.turns.Terms;

/** A market's terms as its log and its receipts hold them, under the field {@code terms}. */
public final class TermsJson {

  private TermsJson() {}

  static void write(Terms terms, JsonWriter out) throws IOException {
    write(terms, more -> {}, out);
  }

  /** The same with more fields, which the commitment then covers too. */
  public static void write(Terms terms, Json.Content more, JsonWriter out) throws IOException {
    out.object(
        fields -> {
          writeRules(terms.rules(), out.put("market", terms.market()));
          if (!terms.attended().isEmpty()) {
            out.array(
                "attended", terms.attended().stream().sorted().toList(), step -> out.value(step));
          }
          more.writeTo(out);
          Presets.write(terms.mechanism(), out.put("pricing", terms.pricing()).name("mechanism"));
          ScenarioWriter.write(terms.scenario(), out.name("scenario"));
          writePlan(terms.plan(), out.name("plan"));
        });
  }

  static void writePlan(Plan plan, JsonWriter out) throws IOException {
    out.object(
        fields -> {
          out.put("solver", plan.solver().label())
              .put("value", plan.value())
              .put("upperBound", plan.upperBound());
          writeSparse(out.name("allocation"), plan.edges().columns(), plan::allocation);
          writeSparse(out.name("tolls"), plan.edges().rows(), plan::toll);
        });
  }

  public static void writeRules(Rules rules, JsonWriter out) throws IOException {
    out.put("admission", rules.seats() ? "seats" : "open")
        .put("deadlineMs", rules.deadlineMs())
        .put("deal", rules.deal());
    if (rules.stepMs() > 0) {
      out.put("stepMs", rules.stepMs());
    }
    if (rules.manualStart()) {
      out.put("start", "manual");
    }
    out.putIfAny("zone", rules.zone());
  }

  /** Pairs of a position and a number, leaving out the zeros. */
  private static void writeSparse(JsonWriter out, int size, IntToDoubleFunction numbers)
      throws IOException {
    out.array(
        pairs -> {
          for (int at = 0; at < size; at++) {
            if (numbers.applyAsDouble(at) != 0) {
              out.value(at).value(numbers.applyAsDouble(at));
            }
          }
        });
  }

  /**
   * The hash of the terms as they stand in a document, so that it outlives changes to the writer.
   */
  public static String hash(TextSource document) {
    return JsonCursor.read(
        document, List.of("terms"), LineChain.copying(in -> Json.hash(out -> out.copy(in))));
  }

  public static Terms read(TextSource document, UnaryOperator<Plan> share) {
    var edges =
        new Edges(ScenarioReader.read(document, List.of("terms", "scenario"), warning -> {}));
    return JsonCursor.read(
        document,
        List.of("terms"),
        in -> {
          JsonFields fields = in.fields();
          var market = fields.id("market");
          var seats = fields.parsed("admission", "seats"::equals);
          var deadlineMs = fields.wholeLong("deadlineMs", 1, 1L << 53);
          var stepMs = fields.wholeLong("stepMs", 1, 1L << 53);
          var deal = fields.flag("deal");
          var zone = fields.text("zone");
          var manual = fields.parsed("start", "manual"::equals);
          var attended = fields.list("attended", unused -> in.whole(1, Limits.STEPS));
          var pricing = fields.whole("pricing", 0, Integer.MAX_VALUE);
          var mechanism = fields.add("mechanism", Presets::read);
          var plan = fields.add("plan", unused -> share.apply(readPlan(in, edges)));
          fields.readDeclared();
          return new Terms(
              market.get(),
              new Rules(
                  seats.or(false),
                  deadlineMs.get(),
                  stepMs.or(0L),
                  deal.or(false),
                  zone.orNull(),
                  manual.or(false)),
              mechanism.get(),
              plan.get(),
              pricing.get(),
              Set.copyOf(attended.or(List.of())));
        });
  }

  static Plan readPlan(JsonCursor in, Edges edges) throws IOException {

    double[] allocation = new double[edges.columns()];
    double[] tolls = new double[edges.rows()];
    JsonFields fields = in.fields();
    var solver = fields.choice("solver", "solver", Solver.class);
    fields.on("allocation", () -> readSparse(in, allocation));
    fields.on("tolls", () -> readSparse(in, tolls));
    fields.readDeclared();
    return Plan.restore(edges, solver.get(), allocation, tolls);
  }

  private static void readSparse(JsonCursor in, double[] numbers) throws IOException {
    for (in.array(); in.nextElement(); ) {
      int at = in.whole(0, numbers.length - 1);
      if (!in.nextElement()) {
        throw in.error("a position has no number");
      }
      numbers[at] = in.amount(Double.MAX_VALUE);
    }
  }
}
