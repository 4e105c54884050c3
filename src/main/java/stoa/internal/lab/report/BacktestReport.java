package stoa.internal.lab.report;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import stoa.internal.engine.simulation.Estimate;
import stoa.internal.files.Csv;
import stoa.internal.files.JsonWriter;
import stoa.internal.lab.history.Backtest;
import stoa.internal.lab.history.Episode;
import stoa.internal.lab.history.Outcome;
import stoa.internal.market.Money;
import stoa.internal.market.Names;

/** A backtest as text, JSON, CSV and a page. */
public record BacktestReport(
    Backtest backtest, FitSummary fit, int skippedRows, List<String> mechanismNotes) {
  public void print(PrintWriter out, boolean byEpisode) {
    out.println(fit.headline());
    out.println(headline());
    out.println();
    totals().print(out);
    if (byEpisode) {
      out.println();
      out.println("Share of hindsight, by episode:");
      episodes().print(out);
    }
    out.println();
    notes().forEach(note -> out.println(Names.plain(note)));
  }

  /** The page, which also lists what the reader of the history had to say. */
  public Page page(List<String> readerNotes) {
    double hindsight = backtest.hindsight().doubleValue();
    var chart = new WelfareChart().bound("hindsight", hindsight);
    var panels =
        new LinePanels(
            IntStream.rangeClosed(1, backtest.episodes().size()).asDoubleStream().toArray());
    for (Backtest.Result result : ranked()) {
      Estimate share = backtest.share(result);
      chart.dot(
          result.mechanism(), new Estimate(share.mean() * hindsight, share.error() * hindsight));
      IntStream each = IntStream.range(0, backtest.episodes().size());
      panels.series(
          result.mechanism(), each.mapToDouble(at -> backtest.share(result, at)).toArray());
    }
    Backtest.Result best = ranked().get(0);
    return new Page("Backtest of " + fit.scenario().name(), fit.headline() + " " + headline())
        .headline("Most welfare", best.mechanism())
        .headline("Its welfare", amount(best.total().welfare()))
        .headline("Its share of hindsight", Figures.fixed(backtest.share(best).mean(), 3))
        .headline("Its revenue", amount(best.total().revenue()))
        .section(
            "Welfare",
            "The real values of those who would have bought, beside the best allocation in"
                + " hindsight.",
            chart.html())
        .section(
            "All figures",
            "Every mechanism met the same real buyers, whom the fit never saw.",
            totals().html(),
            Page.list(notes()),
            Page.list(readerNotes))
        .section(
            "By episode",
            "Welfare as a share of each episode's hindsight, oldest first.",
            panels.html(),
            episodes().html());
  }

  private List<Backtest.Result> ranked() {
    return backtest.results().stream()
        .sorted(Comparator.comparing(result -> result.total().welfare().negate()))
        .toList();
  }

  private String headline() {
    return "Replayed %s in %s. The best allocation in hindsight is worth %s."
        .formatted(
            Figures.count(Episode.allArrivals(backtest.episodes()).count(), "buyer"),
            FitSummary.span(backtest.episodes()),
            amount(backtest.hindsight()));
  }

  private Table totals() {
    var table = new Table("mechanism", "welfare", "of hindsight", "revenue", "sold");
    for (Backtest.Result result : ranked()) {
      Outcome total = result.total();
      Estimate share = backtest.share(result);
      String error =
          backtest.episodes().size() > 1 ? " \u00b1 " + Figures.fixed(share.error(), 3) : "";
      String ratio = Figures.fixed(share.mean(), 3) + error;
      table.row(
          result.mechanism(),
          amount(total.welfare()),
          ratio,
          amount(total.revenue()),
          total.sold());
    }
    return table;
  }

  private Table episodes() {
    var header = new ArrayList<>(List.of("episode", "buyers", "hindsight"));
    backtest.results().forEach(result -> header.add(result.mechanism()));
    var table = new Table(header);
    for (int at = 0; at < backtest.episodes().size(); at++) {
      Episode episode = backtest.episodes().get(at);
      BigDecimal best = backtest.best().get(at);
      var row =
          new ArrayList<Object>(List.of(episode.name(), episode.arrivals().size(), amount(best)));
      for (Backtest.Result result : backtest.results()) {
        row.add(Figures.fixed(backtest.share(result, at), 3));
      }
      table.row(row);
    }
    return table;
  }

  private List<String> notes() {
    var notes = new ArrayList<>(mechanismNotes);
    if (backtest.late() > 0) {
      notes.add(
          Figures.count(backtest.late(), "buyer")
              + " came after the last step and got its prices; a live market would have been"
              + " closed.");
    }
    notes.add("Figures are sums over the replayed episodes; \u00b1 is half of a 95% interval.");
    notes.add("A price paid is only a lower bound on its buyer's value.");
    return notes;
  }

  private String amount(BigDecimal amount) {
    return Figures.amount(amount.doubleValue(), backtest.hindsight().doubleValue());
  }

  public void json(JsonWriter out) throws IOException {
    out.put("episodes", backtest.episodes().size())
        .put("hindsight", backtest.hindsight())
        .put("skippedRows", skippedRows)
        .put("lateBuyers", backtest.late())
        .objects(
            "results",
            backtest.results(),
            result -> {
              Estimate share = backtest.share(result);
              outcome(out, result.mechanism(), result.total())
                  .put("share", share.mean())
                  .put("shareError", share.error());
            })
        .objects(
            "byEpisode",
            IntStream.range(0, backtest.episodes().size()).boxed().toList(),
            at ->
                out.put("episode", backtest.episodes().get(at).name())
                    .put("buyers", backtest.episodes().get(at).arrivals().size())
                    .put("hindsight", backtest.best().get(at))
                    .objects(
                        "results",
                        backtest.results(),
                        result -> outcome(out, result.mechanism(), result.outcomes().get(at))));
  }

  private static JsonWriter outcome(JsonWriter out, String mechanism, Outcome outcome)
      throws IOException {
    return out.put("mechanism", mechanism)
        .put("welfare", outcome.welfare())
        .put("revenue", outcome.revenue())
        .put("sold", outcome.sold());
  }

  public void csv(Writer writer, boolean byEpisode) throws IOException {
    var columns =
        new ArrayList<>(List.of("mechanism", "welfare", "revenue", "sold", "hindsight", "share"));
    if (byEpisode) {
      columns.add(0, "episode");
    }
    var csv = new Csv(writer, columns.toArray(String[]::new));
    for (int at = 0; at < (byEpisode ? backtest.episodes().size() : 1); at++) {
      BigDecimal best = byEpisode ? backtest.best().get(at) : backtest.hindsight();
      for (Backtest.Result result : backtest.results()) {
        Outcome outcome = byEpisode ? result.outcomes().get(at) : result.total();
        Object[] row = {
          backtest.episodes().get(at).name(),
          result.mechanism(),
          outcome.welfare().doubleValue(),
          outcome.revenue().doubleValue(),
          outcome.sold(),
          best.doubleValue(),
          Money.round(Backtest.share(outcome.welfare(), best), 6)
        };
        csv.row(Arrays.copyOfRange(row, byEpisode ? 0 : 1, row.length));
      }
    }
  }
}
