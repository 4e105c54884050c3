package stoa.internal.lab.report;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stoa.internal.engine.simulation.BuyerStrategy;
import stoa.internal.engine.simulation.Comparison;
import stoa.internal.engine.simulation.Estimate;
import stoa.internal.engine.simulation.Sampler;
import stoa.internal.engine.simulation.Takings;
import stoa.internal.engine.simulation.Timeline;
import stoa.internal.files.Csv;
import stoa.internal.files.JsonWriter;
import stoa.internal.market.Names;
import stoa.internal.market.Scenario;

/**
 * A simulation's findings as text, JSON, CSV and a page.
 *
 * @param gap the relative gap that the plan reached
 * @param guarantees by mechanism, the share of the LP bound that is proved
 */
public record ComparisonReport(Comparison comparison, double gap, Map<String, Double> guarantees) {
  public void print(PrintWriter out) {
    out.println(Names.plain(scenario().name()) + ": " + setting());
    out.println();
    table().print(out);
    out.println();
    out.println(
        bounds().entrySet().stream()
                .map(bound -> bound.getKey() + " " + amount(bound.getValue()))
                .collect(Collectors.joining(", "))
            + " \u00b1 "
            + amount(comparison.prophet().error()));
    notes().forEach(note -> out.println(Names.plain(note)));
  }

  public void json(JsonWriter out) throws IOException {
    out.put("runs", comparison.sampler().runs())
        .put("seed", comparison.sampler().seed())
        .put("strategy", comparison.sampler().strategy().label())
        .put("upperBound", comparison.upperBound())
        .put("gap", gap)
        .put("philosopher", comparison.philosopher())
        .object(
            "prophet",
            prophet ->
                out.put("welfare", comparison.prophet().mean())
                    .put("error", comparison.prophet().error()))
        .objects("results", comparison.results(), result -> json(result, out))
        .array("notes", comparison.notes(), out::value);
  }

  private void json(Comparison.Result result, JsonWriter out) throws IOException {
    Takings takings = result.takings();
    out.put("mechanism", result.mechanism())
        .put("welfare", result.welfare().mean())
        .put("error", result.welfare().error())
        .put("share", result.share())
        .put("revenue", takings.revenue())
        .put("surplus", takings.surplus())
        .put("sold", takings.sold())
        .put("lostByLying", takings.lostByLying())
        .put("exact", result.exact())
        .put("seconds", result.seconds());
    if (guarantees.containsKey(result.mechanism())) {
      out.put("guarantee", guarantees.get(result.mechanism()).doubleValue());
    }
    out.objects(
        "differences",
        IntStream.range(0, result.leads().size()).boxed().toList(),
        other ->
            out.put("mechanism", comparison.results().get(other).mechanism())
                .put("welfare", result.leads().get(other).mean())
                .put("error", result.leads().get(other).error()));
  }

  public void csv(Writer out) throws IOException {
    var csv =
        new Csv(
            out,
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
            "exact");
    for (Comparison.Result result : comparison.results()) {
      Estimate lead = result.leads().get(comparison.best());
      Takings takings = result.takings();
      csv.row(
          result.mechanism(),
          result.welfare().mean(),
          result.welfare().error(),
          result.share(),
          comparison.benchmark(),
          lead.mean(),
          lead.error(),
          takings.revenue(),
          takings.surplus(),
          takings.sold(),
          takings.lostByLying(),
          guarantees.get(result.mechanism()),
          result.exact());
    }
  }

  public Page page(List<Timeline> timelines) {
    Comparison.Result best = comparison.results().get(comparison.best());
    var chart = new WelfareChart();
    ranked().forEach(result -> chart.dot(result.mechanism(), result.welfare()));
    bounds().forEach(chart::bound);
    var page =
        new Page(scenario().name(), setting())
            .headline("Most welfare", best.mechanism())
            .headline("Its welfare", amount(best.welfare().mean()))
            .headline("Its share of the " + comparison.benchmark(), Figures.share(best.share()))
            .headline("Its revenue", amount(best.takings().revenue()))
            .section(
                "Welfare",
                "Expected welfare with its 95% interval. The philosopher is the best online policy,"
                    + " the LP bounds it, and the prophet sees every buyer in advance.",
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
                "welfare",
                "\u00b1",
                "of " + comparison.benchmark(),
                "less best",
                "\u00b1",
                "revenue",
                "surplus",
                "sold"));
    if (lying) {
      header.add("lost by lying");
    }
    var table = new Table(header);
    for (Comparison.Result result : ranked()) {
      Estimate lead = result.leads().get(comparison.best());
      Takings takings = result.takings();
      table.row(
          result.mechanism(),
          amount(result.welfare().mean()),
          result.exact() ? "exact" : amount(result.welfare().error()),
          Figures.share(result.share()),
          amount(lead.mean()),
          amount(lead.error()),
          amount(takings.revenue()),
          amount(takings.surplus()),
          Figures.fixed(takings.sold(), 2),
          amount(takings.lostByLying()));
    }
    return table;
  }

  private List<Comparison.Result> ranked() {
    return comparison.results().stream()
        .sorted(Comparator.comparingDouble(result -> -result.welfare().mean()))
        .toList();
  }

  private Map<String, Double> bounds() {
    var bounds = new LinkedHashMap<String, Double>();
    bounds.put("LP bound", comparison.upperBound());
    comparison.philosopher().ifPresent(welfare -> bounds.put("philosopher", welfare));
    bounds.put("prophet", comparison.prophet().mean());
    return bounds;
  }

  private List<String> notes() {
    var notes = new ArrayList<String>();
    if (!guarantees.isEmpty()) {
      notes.add(
          "proved shares of the LP bound: "
              + guarantees.entrySet().stream()
                  .map(each -> each.getKey() + " " + Figures.guarantee(each.getValue()))
                  .collect(Collectors.joining(", ")));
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

  private String amount(double amount) {
    return Figures.amount(amount, comparison.upperBound());
  }
}
