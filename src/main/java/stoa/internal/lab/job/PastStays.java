package stoa.internal.lab.job;

import java.io.IOException;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import stoa.internal.files.JsonWriter;
import stoa.internal.lab.history.Stay;
import stoa.internal.lab.report.StayFitSummary;
import stoa.internal.market.Progress;

/** Past demand in which each row is a stay. */
public record PastStays(StayJob job) implements PastDemand {
  @Override
  public void survey(JsonWriter out) throws IOException {
    List<Stay> stays = job.history().stays();
    var items = new ItemSurvey();
    for (Stay stay : stays) {
      for (int night = 0; night < stay.nights(); night++) {
        items.add(
            stay.item(),
            stay.firstNight().plusDays(night).toString(),
            stay.value() / stay.nights());
      }
    }
    List<LocalDate> arrivals = stays.stream().map(Stay::firstNight).toList();
    items.write(
        out.put("buyers", stays.size())
            .put("first", Collections.min(arrivals).toString())
            .put("last", Collections.max(arrivals).toString())
            .array("notes", job.notes(), out::value));
  }

  @Override
  public HistoryJob backtest(FitSettings settings, Progress progress) {
    return job.fitted(settings, progress);
  }

  @Override
  public Fit fit(FitSettings settings, Progress progress) {
    StayFitSummary fit = job.fit(settings, progress);
    return new Fit(fit.scenario(), fit.assumptions());
  }
}
