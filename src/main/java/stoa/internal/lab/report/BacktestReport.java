package stoa.internal.lab.report;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.simulation.Estimate;
import stoa.internal.files.Csv;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.Problem;
import stoa.internal.lab.history.Backtest;
import stoa.internal.lab.history.Outcome;
import stoa.internal.market.Money;
import stoa.internal.market.Names;

/**
 * A backtest as text, JSON, CSV and a page.
 *
 * @param origin sentences on where the scenario came from
 * @param readerNotes what the reader of the history skipped or assumed
 */
public record BacktestReport(
    BacktestFindings findings,
    List<String> origin,
    List<Problem> warnings,
    List<String> mechanismNotes,
    List<Problem> readerNotes,
    int skippedRows) {
  private static final int WIDTH = 100;

  public void print(PrintWriter out, boolean byEpisode) {
    print(out, findings.verdict());
    print(out, warnings.stream().map(warning -> "Warning: " + warning).toList());
    origin.forEach(sentence -> out.println(Names.plain(sentence)));
    out.println(findings.replayed());
    out.println();
    findings.totals().print(out);
    out.println();
    if (byEpisode) {
      out.println(findings.episodesTitle() + ":");
      findings.episodes().print(out);
      out.println();
    }
    print(out, findings.readings());
    notes().forEach(note -> out.println(Names.plain(note)));
  }

  /** A paragraph of wrapped sentences, if there are any. */
  private static void print(PrintWriter out, List<String> sentences) {
    var line = Pattern.compile("(\\S.{0," + (WIDTH - 1) + "}|\\S+)(?<!\u00b1)(?: (?!\u00b1)|$)");
    for (String sentence : sentences) {
      line.matcher(Names.plain(sentence)).results().forEach(part -> out.println(part.group(1)));
    }
    if (!sentences.isEmpty()) {
      out.println();
    }
  }

  public Page page() {
    return new BacktestPage(this).page();
  }

  List<String> notes() {
    var notes = new ArrayList<>(mechanismNotes);
    if (late() > 0) {
      notes.add(
          Figures.count(late(), "buyer")
              + " came after the last step and got its prices; a live market would have been"
              + " closed.");
    }
    notes.add(
        findings.ofStays()
            ? "sold counts stays. One season gives no interval, so try others too."
            : "Figures are sums over the replayed episodes; \u00b1 is half of a 95% interval.");
    notes.add("A price paid is only a lower bound on its buyer's value.");
    return notes;
  }

  /** Every mechanism has the same late buyers. */
  private int late() {
    return findings.recommended().total().late();
  }

  public void json(JsonWriter out) throws IOException {
    Backtest backtest = findings.backtest();
    out.put("objective", findings.objective().label())
        .put("recommended", findings.recommended().mechanism())
        .put("episodes", backtest.episodes().size())
        .put("hindsight", backtest.hindsight())
        .put("paid", backtest.paid())
        .put("skippedRows", skippedRows)
        .put("lateBuyers", late())
        .array("warnings", warnings, warning -> out.value(warning.toString()))
        .array(
            "notes",
            Stream.of(
                    findings.verdict(),
                    findings.readings(),
                    notes(),
                    Problem.texts(readerNotes),
                    findings.ofStays() ? origin : List.<String>of())
                .flatMap(List::stream)
                .toList(),
            out::value);
    Backtest.Result baseline = findings.baseline();
    if (baseline != null) {
      out.object("baseline", unused -> outcome(out, baseline.mechanism(), baseline.total()));
    }
    out.objects(
            "results",
            findings.results(),
            result -> {
              Estimate share = backtest.share(result);
              outcome(out, result.mechanism(), result.total())
                  .put("share", share.mean())
                  .put("shareError", share.error());
              if (baseline != null) {
                out.put("difference", difference(result.total(), baseline.total()));
                if (backtest.episodes().size() > 1) {
                  out.put("differenceError", result.over(baseline, findings.objective()).error());
                }
              }
            })
        .objects(
            "byEpisode",
            IntStream.range(0, backtest.episodes().size()).boxed().toList(),
            at ->
                out.put("episode", backtest.episodes().get(at).name())
                    .put("buyers", backtest.episodes().get(at).arrivals().size())
                    .put("hindsight", backtest.best().get(at))
                    .put("paid", backtest.episodes().get(at).paid())
                    .objects(
                        "results",
                        findings.results(),
                        result -> outcome(out, result.mechanism(), result.outcomes().get(at))));
  }

  private BigDecimal difference(Outcome outcome, Outcome baseline) {
    return outcome.of(findings.objective()).subtract(baseline.of(findings.objective()));
  }

  private static JsonWriter outcome(JsonWriter out, String mechanism, Outcome outcome)
      throws IOException {
    return out.put("mechanism", mechanism)
        .put("welfare", outcome.welfare())
        .put("revenue", outcome.revenue())
        .put("sold", outcome.sold());
  }

  /** Programs read the columns for plain welfare by position, so only other scenarios get more. */
  public void csv(Writer writer, boolean byEpisode) throws IOException {
    Backtest backtest = findings.backtest();
    String[] columns = {
      "episode",
      "mechanism",
      "welfare",
      "revenue",
      "sold",
      "hindsight",
      "share",
      "paid",
      "recommended",
      "difference",
      "difference_error"
    };
    boolean plain = backtest.scenario().isPlain();
    int from = byEpisode ? 0 : 1;
    int to = plain ? 7 : byEpisode ? 10 : 11;
    var csv = new Csv(writer, Arrays.copyOfRange(columns, from, to));
    Backtest.Result baseline = findings.baseline();
    for (int at = 0; at < (byEpisode ? backtest.episodes().size() : 1); at++) {
      BigDecimal best = byEpisode ? backtest.best().get(at) : backtest.hindsight();
      BigDecimal paid = byEpisode ? backtest.episodes().get(at).paid() : backtest.paid();
      for (Backtest.Result result : plain ? findings.results() : findings.ranked()) {
        Outcome outcome = byEpisode ? result.outcomes().get(at) : result.total();
        @Nullable Object[] row = {
          backtest.episodes().get(at).name(),
          result.mechanism(),
          money(outcome.welfare()),
          money(outcome.revenue()),
          outcome.sold(),
          money(best),
          Money.round(Backtest.share(outcome.welfare(), best), 6),
          money(paid),
          result.mechanism().equals(findings.recommended().mechanism()),
          baseline == null
              ? null
              : money(
                  difference(outcome, byEpisode ? baseline.outcomes().get(at) : baseline.total())),
          baseline == null || byEpisode || backtest.episodes().size() == 1
              ? null
              : findings.coinage().nearest(result.over(baseline, findings.objective()).error())
        };
        csv.row(Arrays.copyOfRange(row, from, to));
      }
    }
  }

  private BigDecimal money(BigDecimal amount) {
    return findings.coinage().round(amount);
  }
}
