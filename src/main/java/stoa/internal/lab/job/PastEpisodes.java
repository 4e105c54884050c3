package stoa.internal.lab.job;

import java.io.IOException;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.preset.Preset;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.Problem;
import stoa.internal.lab.history.Arrival;
import stoa.internal.lab.history.Episode;
import stoa.internal.lab.history.History;
import stoa.internal.lab.job.JobControl.Stage;
import stoa.internal.lab.report.BacktestView;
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
  public Fit fit(FitSettings settings, Progress progress) {
    FitSummary fit = HistoryJob.fit(read.history(), settings, progress);
    return new Fit(fit.scenario(), List.of(), List.of(), fit::print);
  }

  @Override
  public BacktestView backtest(
      FitSettings settings,
      @Nullable Scenario given,
      List<Preset> named,
      String seed,
      BiFunction<Scenario, Progress, Plan> planner,
      JobControl control) {
    HistoryJob job =
        given == null
            ? HistoryJob.fitted(read, settings, control.begin(Stage.FITTING))
            : HistoryJob.given(read, given, settings);
    Plan plan = planner.apply(job.scenario(), control.begin(Stage.PLANNING));
    return job.backtest(plan, named, seed, control.begin(Stage.REPLAYING));
  }
}
