package stoa.internal.lab.job;

import java.io.IOException;
import java.util.List;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.TextSource;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/** A history that has been read, of episodes or of stays. */
public interface PastDemand {
  /** A scenario, and what its fit had to assume. */
  record Fit(Scenario scenario, List<String> assumptions) {}

  /** Reads one. */
  interface Reading {
    PastDemand read(TextSource source, Progress progress);
  }

  /** Writes what a seller needs in order to give the supply: the items, and the time covered. */
  void survey(JsonWriter out) throws IOException;

  HistoryJob backtest(FitSettings settings, Progress progress);

  Fit fit(FitSettings settings, Progress progress);
}
