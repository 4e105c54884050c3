package stoa.internal.lab.job;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.preset.Preset;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.Problem;
import stoa.internal.lab.history.History;
import stoa.internal.lab.report.BacktestView;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/** A history that has been read, of episodes or of stays. */
public interface PastDemand {
  /** A scenario, what its fit had to assume, and a summary for a terminal. */
  record Fit(
      Scenario scenario,
      List<Problem> assumptions,
      List<Problem> warnings,
      Consumer<PrintWriter> summary) {}

  /** What the reader skipped or assumed. */
  List<Problem> notes();

  /** The buyers to replay: of stays, those of the season, as one episode. */
  History buyers();

  /** Writes what a seller needs in order to give the supply: the items, and the time covered. */
  void survey(JsonWriter out) throws IOException;

  Fit fit(FitSettings settings, Progress progress);

  /**
   * Runs a backtest.
   *
   * @param given a scenario whose items and supplies hold; null to fit one
   * @param named the mechanisms to compare, or none for the usual ones
   */
  BacktestView backtest(
      FitSettings settings,
      @Nullable Scenario given,
      List<Preset> named,
      String seed,
      BiFunction<Scenario, Progress, Plan> planner,
      JobControl control);
}
