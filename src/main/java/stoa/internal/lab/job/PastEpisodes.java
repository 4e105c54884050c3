package stoa.internal.lab.job;

import java.io.IOException;
import java.util.List;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.Problem;
import stoa.internal.lab.history.Arrival;
import stoa.internal.lab.history.Episode;
import stoa.internal.lab.history.History;
import stoa.internal.lab.report.FitSummary;
import stoa.internal.lab.spreadsheet.HistoryReader;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/** Past demand in which each row is one unit in one episode. */
public record PastEpisodes(HistoryReader.Result read) implements PastDemand {
  @Override
  public List<Problem> notes() {
    return read.notes();
  }

  @Override
  public History buyers() {
    return read.history();
  }

  @Override
  public void survey(JsonWriter out) throws IOException {
    List<Episode> episodes = read.history().episodes();
    var items = new ItemSurvey();
    for (Episode episode : episodes) {
      for (Arrival arrival : episode.arrivals()) {
        for (int at = 0; at < arrival.values().size(); at++) {
          String item = read.history().items().get(arrival.values().item(at)).id();
          items.add(item, episode.name(), arrival.values().amount(at));
        }
      }
    }
    items.write(
        out.put("buyers", read.history().buyers())
            .put("episodes", episodes.size())
            .put("first", episodes.get(0).name())
            .put("last", episodes.get(episodes.size() - 1).name()));
  }

  @Override
  public HistoryJob backtest(FitSettings settings, Progress progress) {
    return HistoryJob.fitted(read, settings, progress);
  }

  @Override
  public Fit fit(FitSettings settings, Progress progress) {
    FitSummary fit = HistoryJob.fit(read.history(), settings, progress);
    return new Fit(fit.scenario(), List.of(), fit::print);
  }

  @Override
  public HistoryJob backtest(Scenario given, FitSettings settings) {
    return HistoryJob.given(read, given, settings);
  }
}
