package stoa.internal.lab.job;

import java.io.IOException;
import java.util.List;
import stoa.internal.files.JsonWriter;
import stoa.internal.lab.history.Arrival;
import stoa.internal.lab.history.Episode;
import stoa.internal.lab.spreadsheet.HistoryReader;
import stoa.internal.market.Progress;

/** Past demand in which each row is one unit in one episode. */
public record PastEpisodes(HistoryReader.Result read) implements PastDemand {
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
            .put("last", episodes.get(episodes.size() - 1).name())
            .array("notes", read.notes(), out::value));
  }

  @Override
  public HistoryJob backtest(FitSettings settings, Progress progress) {
    return HistoryJob.fitted(read, settings, progress);
  }

  @Override
  public Fit fit(FitSettings settings, Progress progress) {
    return new Fit(HistoryJob.fit(read.history(), settings, progress).scenario(), List.of());
  }
}
