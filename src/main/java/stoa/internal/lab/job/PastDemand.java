package stoa.internal.lab.job;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.Problem;
import stoa.internal.lab.history.History;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/** A history that has been read, of episodes or of stays. */
public interface PastDemand {
  /** A scenario, what its fit had to assume, and a summary for a terminal. */
  record Fit(Scenario scenario, List<Problem> assumptions, Consumer<PrintWriter> summary) {}

  /** What the reader skipped or assumed. */
  List<Problem> notes();

  /** The buyers to replay: of stays, those of the season, as one episode. */
  History buyers();

  /** Writes what a seller needs in order to give the supply: the items, and the time covered. */
  void survey(JsonWriter out) throws IOException;

  Fit fit(FitSettings settings, Progress progress);

  /** Prepares a backtest of the fit. */
  HistoryJob backtest(FitSettings settings, Progress progress);

  /** Prepares a backtest of a given scenario, whose items and supplies hold. */
  HistoryJob backtest(Scenario given, FitSettings settings);
}
