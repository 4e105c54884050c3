package stoa.internal.lab.report;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.Problem;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Names;

/**
 * The report on a backtest of episodes.
 *
 * @param origin sentences on where the scenario came from
 * @param readerNotes what the reader of the history skipped or assumed
 */
public record BacktestReport(
    BacktestFindings findings,
    Map<String, Mechanism> mechanisms,
    List<String> origin,
    List<Problem> warnings,
    List<String> mechanismNotes,
    List<Problem> readerNotes,
    int skippedRows)
    implements BacktestView {
  @Override
  public void print(PrintWriter out, boolean byEpisode) {
    Paragraphs.print(out, findings.verdict());
    Paragraphs.print(out, warnings.stream().map(warning -> "Warning: " + warning).toList());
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
    Paragraphs.print(out, findings.readings());
    notes().forEach(note -> out.println(Names.plain(note)));
  }

  @Override
  public Page page() {
    return new BacktestPage(this).page();
  }

  List<String> notes() {
    var notes = new ArrayList<>(mechanismNotes);
    if (findings.late() > 0) {
      notes.add(
          Figures.count(findings.late(), "buyer")
              + " came after the last step and got its prices; a live market would have been"
              + " closed.");
    }
    notes.add("Figures are sums over the replayed episodes; \u00b1 is half of a 95% interval.");
    notes.add("A price paid is only a lower bound on its buyer's value.");
    return notes;
  }

  @Override
  public void json(JsonWriter out) throws IOException {
    new BacktestFigures(findings)
        .json(
            out,
            warnings,
            Stream.of(findings.verdict(), findings.readings(), notes(), Problem.texts(readerNotes))
                .flatMap(List::stream)
                .toList(),
            skippedRows,
            name -> none -> {});
  }

  @Override
  public void csv(Writer out, boolean byEpisode) throws IOException {
    new BacktestFigures(findings).csv(out, byEpisode);
  }
}
