package stoa.internal.bench;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.simulation.Estimate;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.engine.simulation.Sampler;
import stoa.internal.files.TextSource;
import stoa.internal.lab.generator.AirlineFile;
import stoa.internal.lab.report.Figures;
import stoa.internal.market.Limits;
import stoa.internal.market.Objective;
import stoa.internal.market.Scenario;
import stoa.internal.testing.Cases;

/** Stoa beside the published figures for the test problems in the folder that $AIRLINE names. */
final class AirlineSection implements Section {
  private static final int RUNS = 20_000;

  @Override
  public void run() throws IOException {
    Path folder = Path.of(requireNonNullElse(System.getenv("AIRLINE"), "airline"));
    if (!Files.exists(folder.resolve("published.csv"))) {
      System.out.println(
          "airline is left out: set AIRLINE to a folder with the problems and published.csv\n");
      return;
    }
    List<String> lines = Files.readAllLines(folder.resolve("published.csv"));
    List<String> header = List.of(lines.get(0).split(","));
    var againstPaper = new DoubleSummaryStatistics();
    var againstOpen = new DoubleSummaryStatistics();
    int belowPaper = 0;
    double mostOfBound = 0;
    try (var table =
        new Table(
            "Airline networks, at 20,000 runs",
            "problem",
            "forecast",
            "±",
            "of the paper's",
            "of the open one's",
            "bound",
            "of the paper's bound",
            "forecast of the bound",
            "planning")) {
      for (String line : lines.subList(1, lines.size())) {
        List<String> cells = List.of(line.split(","));
        ToDoubleFunction<String> published =
            column -> Double.parseDouble(cells.get(header.indexOf(column)));
        Scenario scenario =
            AirlineFile.read(
                TextSource.file(
                    folder.resolve(cells.get(0) + ".txt").toString(), Limits.FILE_BYTES));
        long start = System.nanoTime();
        MechanismFactory factory = Cases.factory(scenario);
        Policy forecast = Cases.posted(factory, "forecast");
        double seconds = (System.nanoTime() - start) / 1e9;
        Estimate revenue =
            new Sampler(scenario, 1, RUNS)
                .sample(List.of(forecast), false)
                .of(Objective.WELFARE)
                .mean(0);
        double ofPaper = revenue.mean() / published.applyAsDouble("paper_revenue");
        double ofOpen = revenue.mean() / published.applyAsDouble("open_revenue");
        double ofBound = factory.bound() / published.applyAsDouble("paper_bound");
        table.row(
            cells.get(0),
            Math.round(revenue.mean()),
            Math.round(revenue.error()),
            Figures.share(ofPaper),
            Figures.share(ofOpen),
            Math.round(factory.bound()),
            Figures.share(ofBound),
            Figures.share(revenue.mean() / factory.bound()),
            Table.time(seconds));
        againstPaper.accept(ofPaper);
        againstOpen.accept(ofOpen);
        belowPaper += ofPaper < 1 ? 1 : 0;
        mostOfBound = Math.max(mostOfBound, ofBound);
      }
    }
    String title = "Over all " + againstPaper.getCount() + " airline networks";
    try (var table = new Table(title, "figure", "measured", "goal")) {
      table.row(
          "forecast over the paper's, on average", Figures.share(againstPaper.getAverage()), "");
      table.row("problems below the paper's", belowPaper, "");
      double least = againstPaper.getMin();
      goal(table, "forecast over the paper's, at least", least, "≥ 1.005", least >= 1.005);
      double mean = againstOpen.getAverage();
      goal(table, "forecast over the open one's, on average", mean, "≥ 1.002", mean >= 1.002);
      goal(table, "the bound over the paper's, at most", mostOfBound, "≤ 1", mostOfBound <= 1);
    }
  }

  private static void goal(Table table, String figure, double measured, String goal, boolean met) {
    table.row(figure, Figures.share(measured), goal + (met ? ", met" : ", **missed**"));
  }
}
