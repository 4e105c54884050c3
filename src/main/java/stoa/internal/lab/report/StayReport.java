package stoa.internal.lab.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.Problem;
import stoa.internal.lab.history.Outcome;
import stoa.internal.lab.stays.ReplayedSeller;
import stoa.internal.lab.stays.StayBacktest;
import stoa.internal.market.Names;
import stoa.internal.market.Objective;

/** A backtest of stays: what to post and what it takes come first, and the method after them. */
public final class StayReport implements BacktestView {
  private final StayBacktest backtest;
  private final BacktestFindings findings;
  private final StayVerdict verdict;
  private final List<Problem> readerNotes;
  private final int skippedRows;
  private final PostedRates rates;

  public StayReport(
      StayBacktest backtest,
      BacktestFindings findings,
      StayVerdict verdict,
      List<Problem> readerNotes,
      int skippedRows) {
    this.backtest = backtest;
    this.findings = findings;
    this.verdict = verdict;
    this.readerNotes = readerNotes;
    this.skippedRows = skippedRows;
    String moving = verdict.moving().mechanism();
    rates = new PostedRates(backtest, moving, seller(moving), seller(verdict.fixed().mechanism()));
  }

  @Override
  public BacktestFindings findings() {
    return findings;
  }

  private ReplayedSeller seller(String name) {
    return backtest.sellers().getOrDefault(name, backtest.own());
  }

  @Override
  public List<Problem> warnings() {
    return backtest.warnings();
  }

  @Override
  public void print(PrintWriter out, boolean byEpisode) {
    Paragraphs.print(out, verdict.sentences(findings));
    rates.byRoom().print(out);
    Paragraphs.print(out, List.of(rates.caption()));
    findings.totals().print(out);
    out.println();
    Paragraphs.print(out, warnings().stream().map(warning -> "Warning: " + warning).toList());
    Paragraphs.print(out, method());
    if (byEpisode) {
      rates.byNight().print(out);
    }
  }

  private List<String> method() {
    var said = new ArrayList<String>();
    long cancelled = backtest.replayed().stream().filter(stay -> stay.cancelled() != null).count();
    said.add(
        "Replayed %s that start from %s in the order booked%s. %s"
            .formatted(
                Figures.count(backtest.replayed().size(), "stay"),
                backtest.terms().season().name(),
                cancelled == 0
                    ? ""
                    : ", and the cancelling of " + Figures.fixed((double) cancelled, 0),
                backtest.fits() == 0
                    ? "No prices were fitted."
                    : "Prices were fitted "
                        + Figures.count(backtest.fits(), "time")
                        + ", each from what was known before that day. Fixed prices changed only"
                        + " then."));
    BigDecimal paid = findings.backtest().paid();
    boolean tooFewRooms =
        verdict.objective() == Objective.REVENUE
            && verdict.figure(verdict.own()).doubleValue() < 0.99 * paid.doubleValue();
    said.add(
        "The guests who came paid %s%s. %s"
            .formatted(
                money(paid),
                tooFewRooms ? ", but the rooms on sale cannot take them all" : "",
                findings.hindsight()));
    if (backtest.terms().overbook() != null) {
      said.add(
          "Guests were turned away for %s room-nights under %s, and the figures are net of that cost."
              .formatted(
                  Figures.fixed(
                      seller(verdict.moving().mechanism()).turnedAway(),
                      backtest.draws() > 1 ? 1 : 0),
                  verdict.moving().mechanism()));
    }
    if (verdict.worstCase() != null) {
      said.add(
          "Figures are means over %s draws of what each guest would have paid, with the guests whom a lower rate or a free room would have brought. For your own rates, welfare is only what was paid."
              .formatted(backtest.draws()));
    }
    said.addAll(Problem.texts(backtest.assumptions()));
    said.addAll(backtest.notes());
    said.add(
        "sold counts stays. One season gives no interval, so try others too. For today's rates, run"
            + " stoa rates.");
    return said;
  }

  @Override
  public void json(JsonWriter out) throws IOException {
    boolean cancels = backtest.replaysCancellations();
    new BacktestFigures(findings)
        .json(
            out,
            warnings(),
            Stream.of(verdict.sentences(findings), method(), Problem.texts(readerNotes))
                .flatMap(List::stream)
                .toList(),
            skippedRows,
            name ->
                unused -> {
                  if (cancels) {
                    out.put("turnedAway", seller(name).turnedAway());
                  }
                });
    out.put("advice", verdict.advice().mechanism())
        .put("tried", verdict.moving().mechanism())
        .put("own", verdict.figure(verdict.own()))
        .put("fits", backtest.fits());
    Outcome worst = verdict.worstCase();
    if (worst != null) {
      out.object(
          "worstCase", unused -> BacktestFigures.outcome(out, verdict.moving().mechanism(), worst));
    }
    rates.json(out);
  }

  @Override
  public void csv(Writer out, boolean byEpisode) throws IOException {
    new BacktestFigures(findings).csv(out, byEpisode);
  }

  @Override
  public Page page() {
    boolean forRevenue = verdict.objective() == Objective.REVENUE;
    var page =
        new Page(
                verdict.headline(),
                String.join(" ", verdict.sentences(findings))
                    .substring(verdict.headline().length() + 2))
            .headline(
                forRevenue ? "Your own rates" : "Taking every booking",
                money(verdict.figure(verdict.own())))
            .headline("Fixed prices", money(verdict.figure(verdict.fixed())));
    if (!verdict.moving().equals(verdict.fixed())) {
      page.headline(verdict.moving().mechanism(), money(verdict.figure(verdict.moving())));
    }
    if (verdict.worstCase() != null) {
      page.headline("At worst", money(requireNonNull(verdict.worstCase()).of(verdict.objective())));
    }
    return page.section(
            forRevenue ? "The rates" : "The hurdle rates", rates.caption(), rates.byRoom().html())
        .section(
            forRevenue ? "Revenue" : "Welfare",
            "Every way of pricing met the same guests, from the history "
                + Names.quote(backtest.history().name())
                + ".",
            BacktestPage.chart(findings),
            findings.totals().html())
        .warnings(Problem.texts(warnings()))
        .section(
            "How this was found", "", Page.list(method()), Page.list(Problem.texts(readerNotes)))
        .section(
            "Rate calendar",
            "The occupancy is that of the replay under " + verdict.moving().mechanism() + ".",
            rates.byNight().html());
  }

  private String money(BigDecimal amount) {
    return findings.money(amount);
  }
}
