package stoa.internal.lab.report;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.simulation.BuyerStrategy;
import stoa.internal.engine.simulation.Comparison;
import stoa.internal.engine.simulation.Estimate;
import stoa.internal.engine.simulation.ProphetFigure;
import stoa.internal.engine.simulation.Sampler;
import stoa.internal.engine.simulation.Takings;
import stoa.internal.engine.simulation.Timeline;
import stoa.internal.files.Csv;
import stoa.internal.files.JsonWriter;
import stoa.internal.market.Names;
import stoa.internal.market.Objective;
import stoa.internal.market.Scenario;

/**
 * A simulation's findings as text, JSON, CSV and a page.
 *
 * @param gap the relative gap that the plan reached
 * @param guarantees by mechanism, the share of the LP bound that is proved
 * @param choices by mechanism, the one that it chose, if it is a choice as auto is
 */
public record ComparisonReport(
    Comparison comparison,
    double gap,
    Map<String, Double> guarantees,
    Map<String, String> choices) {
  static final List<String> COLUMNS =
      List.of(
          "mechanism",
          "welfare",
          "error",
          "share",
          "share_of",
          "less_best",
          "less_best_error",
          "revenue",
          "surplus",
          "sold",
          "lost_by_lying",
          "guarantee",
          "exact",
          "objective",
          "revenue_error",
          "share_of_bound");

  public void print(PrintWriter out) {
    out.println(Names.plain(scenario().name()) + ": " + setting());
    out.println();
    table().print(out);
    out.println();
    out.println(
        bounds().entrySet().stream()
                .map(bound -> bound.getKey() + " " + amount(bound.getValue()))
                .collect(Collectors.joining(", "))
            + (showsProphet() ? " \u00b1 " + amount(comparison.prophet().welfare().error()) : ""));
    notes().forEach(note -> out.println(Names.plain(note)));
  }

  public void json(JsonWriter out) throws IOException {
    summary(out);
    out.objects("results", comparison.results(), result -> json(result, out));
  }

  /** The fields of the JSON that are not about one mechanism. */
  void summary(JsonWriter out) throws IOException {
    out.put("runs", comparison.sampler().runs())
        .put("seed", comparison.sampler().seed())
        .put("strategy", comparison.sampler().strategy().label())
        .put("objective", comparison.objective().label())
        .put("bound", comparison.bound())
        .put("upperBound", comparison.upperBound())
        .put("gap", gap)
        .put("philosopher", comparison.philosopher());
    if (comparison.prophet().runs() > 0) {
      ProphetFigure prophet = comparison.prophet();
      out.object(
          "prophet",
          fields ->
              out.put("welfare", prophet.welfare().mean())
                  .put("error", prophet.welfare().error())
                  .put("exact", prophet.exact())
                  .put("runs", prophet.runs()));
    }
    out.array("notes", comparison.notes(), out::value);
  }

  void json(Comparison.Result result, JsonWriter out) throws IOException {
    Takings takings = result.takings();
    out.put("mechanism", result.mechanism())
        .put("welfare", result.welfare().estimate().mean())
        .put("error", result.welfare().estimate().error())
        .put("share", result.share())
        .put("shareOfBound", comparison.shareOfBound(result))
        .put("revenue", takings.revenue())
        .put("revenueError", result.revenue().estimate().error())
        .put("surplus", takings.surplus())
        .put("sold", takings.sold())
        .put("lostByLying", takings.lostByLying())
        .put("exact", result.exact())
        .put("seconds", result.seconds())
        .putIfAny("chose", choices.get(result.mechanism()))
        .putIfAny("guarantee", guarantees.get(result.mechanism()));
    out.objects(
        "differences",
        IntStream.range(0, comparison.results().size()).boxed().toList(),
        other ->
            out.put("mechanism", comparison.results().get(other).mechanism())
                .put("welfare", result.welfare().leads().get(other).mean())
                .put("error", result.welfare().leads().get(other).error())
                .put("revenue", result.revenue().leads().get(other).mean())
                .put("revenueError", result.revenue().leads().get(other).error()));
  }

  public void csv(Writer out) throws IOException {
    var csv = new Csv(out, COLUMNS.toArray(String[]::new));
    for (Comparison.Result result : comparison.results()) {
      csv.row(cells(result).toArray());
    }
  }

  /** A result's row of the CSV. */
  List<@Nullable Object> cells(Comparison.Result result) {
    Estimate lead = result.of(comparison.objective()).leads().get(comparison.best());
    Takings takings = result.takings();
    return Arrays.asList(
        result.mechanism(),
        result.welfare().estimate().mean(),
        result.welfare().estimate().error(),
        result.share(),
        comparison.benchmark(),
        lead.mean(),
        lead.error(),
        takings.revenue(),
        takings.surplus(),
        takings.sold(),
        takings.lostByLying(),
        guarantees.get(result.mechanism()),
        result.exact(),
        comparison.objective().label(),
        result.revenue().estimate().error(),
        comparison.shareOfBound(result));
  }

  public Page page(List<Timeline> timelines) {
    Comparison.Result best = ranked().get(0);
    var chart = new WelfareChart();
    ranked().forEach(result -> chart.dot(label(result), comparison.score(result)));
    bounds().forEach(chart::bound);
    var page =
        new Page(scenario().name(), setting())
            .headline("Most " + comparison.objective().label(), label(best))
            .headline(
                "Its " + comparison.objective().label(), amount(comparison.score(best).mean()))
            .headline("Its share of the " + benchmark(), Figures.share(share(best)))
            .headline("Its " + other().label(), amount(best.takings().of(other())))
            .section(
                other() == Objective.REVENUE ? "Welfare" : "Revenue",
                "Expected "
                    + comparison.objective().label()
                    + " with its 95% interval. The philosopher is the best online policy, and none"
                    + " can pass a bound."
                    + (other() == Objective.REVENUE
                        ? " The prophet sees every buyer in advance."
                        : ""),
                chart.html())
            .section(
                "All figures",
                "Means per run. Every mechanism met the same buyers, so a difference is surer"
                    + " than either figure.",
                table().html(),
                Page.list(notes()));
    TimelineSections.add(page, timelines);
    return page;
  }

  private Table table() {
    boolean lying = !comparison.sampler().strategy().equals(BuyerStrategy.truthful());
    var header =
        new ArrayList<>(
            List.of(
                "mechanism",
                comparison.objective().label(),
                "\u00b1",
                "of " + benchmark(),
                "less best",
                "\u00b1",
                other().label(),
                "surplus",
                "sold"));
    if (lying) {
      header.add("lost by lying");
    }
    var table = new Table(header);
    for (Comparison.Result result : ranked()) {
      Estimate lead = result.of(comparison.objective()).leads().get(comparison.best());
      Takings takings = result.takings();
      table.row(
          label(result),
          amount(comparison.score(result).mean()),
          result.exact() ? "exact" : amount(comparison.score(result).error()),
          Figures.share(share(result)),
          amount(lead.mean()),
          amount(lead.error()),
          amount(takings.of(other())),
          amount(takings.surplus()),
          Figures.fixed(takings.sold(), 2),
          amount(takings.lostByLying()));
    }
    return table;
  }

  /** The rows for people, best first. A choice that repeats a row is only a mark on that row. */
  List<Comparison.Result> ranked() {
    return comparison.results().stream()
        .filter(result -> comparison.results().stream().noneMatch(row -> repeats(result, row)))
        .sorted(Comparator.comparingDouble(result -> -comparison.score(result).mean()))
        .toList();
  }

  private boolean repeats(Comparison.Result choice, Comparison.Result row) {
    // A user's preset may have the name of the one that was chosen, and other figures.
    return row.mechanism().equals(choices.get(choice.mechanism()))
        && !choices.containsKey(row.mechanism())
        && comparison.score(row).equals(comparison.score(choice));
  }

  String label(Comparison.Result row) {
    List<String> marks =
        comparison.results().stream()
            .filter(choice -> repeats(choice, row))
            .map(Comparison.Result::mechanism)
            .toList();
    return row.mechanism() + (marks.isEmpty() ? "" : " (" + String.join(", ", marks) + ")");
  }

  private Map<String, Double> bounds() {
    var bounds = new LinkedHashMap<String, Double>();
    boolean welfare = comparison.objective() == Objective.WELFARE;
    if (welfare) {
      bounds.put("LP bound", comparison.upperBound());
    }
    if (!welfare || comparison.bound() < comparison.upperBound()) {
      bounds.put("bound", comparison.bound());
    }
    comparison.philosopher().ifPresent(optimum -> bounds.put("philosopher", optimum));
    if (showsProphet()) {
      bounds.put(
          comparison.prophet().exact() ? "prophet" : "bound on the prophet",
          comparison.prophet().welfare().mean());
    }
    return bounds;
  }

  private boolean showsProphet() {
    return comparison.objective() == Objective.WELFARE && comparison.prophet().runs() > 0;
  }

  /** People are shown shares of the tightest figure that no policy can pass. */
  String benchmark() {
    return comparison.philosopher().isPresent()
        ? "philosopher"
        : bounds().containsKey("bound") ? "bound" : "LP bound";
  }

  double share(Comparison.Result result) {
    return comparison.philosopher().isPresent() ? result.share() : comparison.shareOfBound(result);
  }

  /** The figure that is not the objective. */
  private Objective other() {
    return comparison.objective() == Objective.WELFARE ? Objective.REVENUE : Objective.WELFARE;
  }

  private List<String> notes() {
    var notes = new ArrayList<String>();
    if (!guarantees.isEmpty()) {
      notes.add(
          (other() == Objective.WELFARE
                  ? "proved shares of the LP bound on welfare: "
                  : "proved shares of the LP bound: ")
              + guarantees.entrySet().stream()
                  .map(each -> each.getKey() + " " + Figures.guarantee(each.getValue()))
                  .collect(Collectors.joining(", ")));
    }
    if (showsProphet() && comparison.prophet().runs() < comparison.sampler().runs()) {
      notes.add(
          "the prophet was worked out in "
              + Figures.count(comparison.prophet().runs(), "run")
              + "; --prophet-runs changes that");
    }
    notes.addAll(comparison.notes());
    return notes;
  }

  private String setting() {
    Sampler sampler = comparison.sampler();
    return "%s; %s, seed %s, %s buyers"
        .formatted(
            Figures.size(scenario()),
            Figures.count(sampler.runs(), "run"),
            sampler.seed(),
            sampler.strategy().label());
  }

  private Scenario scenario() {
    return comparison.sampler().scenario();
  }

  String amount(double amount) {
    return Figures.amount(amount, comparison.upperBound());
  }
}
