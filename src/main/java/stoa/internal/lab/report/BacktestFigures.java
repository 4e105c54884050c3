package stoa.internal.lab.report;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.simulation.Estimate;
import stoa.internal.files.Csv;
import stoa.internal.files.Json;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.Problem;
import stoa.internal.lab.history.Backtest;
import stoa.internal.lab.history.Outcome;
import stoa.internal.market.Money;

/** A backtest's figures for programs, as JSON and CSV. */
record BacktestFigures(BacktestFindings findings) {
  /**
   * Writes the fields.
   *
   * @param more by a mechanism's name, any more fields of its result
   */
  void json(
      JsonWriter out,
      List<Problem> warnings,
      List<String> notes,
      int skippedRows,
      Function<String, Json.Content> more)
      throws IOException {
    Backtest backtest = findings.backtest();
    out.put("objective", findings.objective().label())
        .put("recommended", findings.recommended().mechanism())
        .put("episodes", backtest.episodes().size())
        .put("hindsight", backtest.hindsight())
        .put("paid", backtest.paid())
        .put("skippedRows", skippedRows)
        .put("lateBuyers", findings.late())
        .array("warnings", warnings, warning -> out.value(warning.toString()))
        .array("notes", notes, out::value);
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
              more.apply(result.mechanism()).writeTo(out);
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

  static JsonWriter outcome(JsonWriter out, String mechanism, Outcome outcome) throws IOException {
    return out.put("mechanism", mechanism)
        .put("welfare", outcome.welfare())
        .put("revenue", outcome.revenue())
        .put("sold", outcome.sold());
  }

  /** Programs read the columns for plain welfare by position, so only other scenarios get more. */
  void csv(Writer writer, boolean byEpisode) throws IOException {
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
