package stoa.internal.lab.report;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import stoa.internal.engine.simulation.Comparison;
import stoa.internal.files.Csv;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.ScenarioWriter;
import stoa.internal.market.Names;

/** The comparisons of several scenarios as one table, in text, JSON and CSV. */
public final class SweepReport {
  private record Row(String scenario, ComparisonReport report, Comparison.Result result) {}

  private final Map<String, ComparisonReport> reports = new LinkedHashMap<>();
  private final List<Row> rows = new ArrayList<>();

  public void add(String scenario, ComparisonReport report) {
    reports.put(scenario, report);
    report.comparison().results().forEach(result -> rows.add(new Row(scenario, report, result)));
  }

  public int size() {
    return reports.size();
  }

  public void print(PrintWriter out) {
    var table =
        new Table("scenario", "mechanism", "objective", "mean", "\u00b1", "share", "of", "sold");
    var notes = new LinkedHashMap<String, List<String>>();
    reports.forEach(
        (scenario, report) -> {
          Comparison comparison = report.comparison();
          for (Comparison.Result result : report.ranked()) {
            table.row(
                scenario,
                report.label(result),
                comparison.objective().label(),
                report.amount(comparison.score(result).mean()),
                result.exact() ? "exact" : report.amount(comparison.score(result).error()),
                Figures.share(report.share(result)),
                report.benchmark(),
                Figures.fixed(result.takings().sold(), 2));
          }
          comparison.notes().stream()
              .filter(note -> note.startsWith("left out"))
              .forEach(note -> notes.computeIfAbsent(note, any -> new ArrayList<>()).add(scenario));
        });
    table.print(out);
    out.println();
    means().print(out);
    notes.forEach(
        (note, scenarios) -> out.println(Names.plain(note + " (" + Names.list(scenarios) + ")")));
  }

  /** Each mechanism's share over the scenarios that it suits. */
  private Table means() {
    var shares = new LinkedHashMap<String, DoubleSummaryStatistics>();
    for (Row row : rows) {
      shares
          .computeIfAbsent(row.result().mechanism(), any -> new DoubleSummaryStatistics())
          .accept(row.report().share(row.result()));
    }
    var table = new Table("mechanism", "scenarios", "mean share", "least share");
    shares.entrySet().stream()
        .sorted(Comparator.comparingDouble(each -> -each.getValue().getAverage()))
        .forEach(
            each ->
                table.row(
                    each.getKey(),
                    each.getValue().getCount(),
                    Figures.share(each.getValue().getAverage()),
                    Figures.share(each.getValue().getMin())));
    return table;
  }

  public void json(JsonWriter out) throws IOException {
    out.objects(
        "scenarios",
        reports.entrySet(),
        each -> {
          ComparisonReport report = each.getValue();
          out.put("scenario", each.getKey())
              .put(
                  "scenarioHash",
                  ScenarioWriter.hash(report.comparison().sampler().actual().planned()));
          report.summary(out);
        });
    out.objects(
        "results",
        rows,
        row -> row.report().json(row.result(), out.put("scenario", row.scenario())));
  }

  public void csv(Writer out) throws IOException {
    var csv =
        new Csv(
            out,
            Stream.concat(Stream.of("scenario"), ComparisonReport.COLUMNS.stream())
                .toArray(String[]::new));
    for (Row row : rows) {
      csv.row(
          Stream.concat(Stream.of(row.scenario()), row.report().cells(row.result()).stream())
              .toArray());
    }
  }
}
