package stoa;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import stoa.internal.engine.plan.Planner;
import stoa.internal.engine.preset.Preset;
import stoa.internal.files.EnumNames;
import stoa.internal.files.Presets;
import stoa.internal.files.Problem;
import stoa.internal.lab.job.FitSettings;
import stoa.internal.lab.job.GivenOptions;
import stoa.internal.lab.job.HistoryOption;
import stoa.internal.lab.job.HistoryOptions;
import stoa.internal.lab.job.JobControl;
import stoa.internal.lab.job.PastDemand;
import stoa.internal.lab.job.PastEpisodes;
import stoa.internal.lab.job.StayJob;
import stoa.internal.lab.report.BacktestFindings;
import stoa.internal.lab.spreadsheet.HistoryFile;
import stoa.internal.lab.spreadsheet.HistoryReader;
import stoa.internal.market.BadInput;
import stoa.internal.market.Objective;
import stoa.internal.market.Progress;

/**
 * Past buyers in episodes, oldest first: to fit a scenario to, and to backtest on. It is immutable.
 */
public final class History {
  private final PastDemand demand;
  private final FitSettings settings;

  private History(PastDemand demand, FitSettings settings) {
    this.demand = demand;
    this.settings = settings;
  }

  /**
   * Reads a CSV file, which may be gzipped, or an .xlsx workbook, as {@code stoa fit} does.
   *
   * @param options any of that command's options for the history, the price rules and the fit,
   *     without the leading dashes. {@code supply} is needed. A switch such as {@code per-night} is
   *     {@code true} or {@code false}. With {@code start} the rows are stays; a fit then sees those
   *     before {@code from}, or those booked before {@code as-of}, and a backtest replays those
   *     from {@code from} to {@code to}
   */
  public static History read(Path file, Map<String, String> options) {
    return inOwnWords(
        () -> {
          var given = new GivenOptions();
          options.forEach(
              (name, value) ->
                  given.set(EnumNames.parse("option", name, HistoryOption.class), value));
          HistoryOptions checked = HistoryOptions.of(given);
          var opener = new HistoryFile(HistoryFile.MOST_BYTES, checked.dialect());
          return new History(
              checked.read(opener.open(file.toString(), file, Progress.NONE), Progress.NONE),
              checked.fit());
        });
  }

  /** Has an error name options as {@link #read} takes them, and not as flags. */
  private static <T> T inOwnWords(Supplier<T> work) {
    try {
      return work.get();
    } catch (Problem.Failure failure) {
      throw new BadInput(failure.problem().in(Problem.Wording.KEYS));
    }
  }

  stoa.internal.lab.history.History past() {
    return demand.buyers();
  }

  /** The rows that the reader skipped, and what it assumed. */
  public List<String> warnings() {
    return demand.notes().stream().map(note -> note.in(Problem.Wording.KEYS)).toList();
  }

  /** All but this many of the last episodes. */
  public History before(int episodes) {
    return cut(() -> past().before(episodes));
  }

  /** This many of the last episodes. */
  public History last(int episodes) {
    return cut(() -> past().latest(episodes));
  }

  private History cut(Supplier<stoa.internal.lab.history.History> part) {
    BadInput.unless(
        demand instanceof PastEpisodes,
        "stays are cut by the options from and to, not by episodes");
    return new History(
        new PastEpisodes(new HistoryReader.Result(inOwnWords(part), 0, demand.notes())), settings);
  }

  /** The scenario that {@code stoa fit} makes, for {@code welfare} or {@code revenue}. */
  public Scenario fit(String objective) {
    return new Scenario(inOwnWords(() -> demand.fit(aimedAt(objective), Progress.NONE)).scenario());
  }

  /** What that fit warns of, such as a thin history or a night with more bookings than rooms. */
  public List<String> fitWarnings(String objective) {
    return inOwnWords(() -> demand.fit(aimedAt(objective), Progress.NONE)).warnings().stream()
        .map(warning -> warning.in(Problem.Wording.KEYS))
        .toList();
  }

  private FitSettings aimedAt(String objective) {
    return settings.aimingAt(EnumNames.parse("objective", objective, Objective.class));
  }

  /** What {@code stoa rates} prints, for stays that were read with the option {@code as-of}. */
  public List<Rate> rates() {
    if (!(demand instanceof StayJob job) || job.stays().asOf() == null) {
      throw new BadInput("rates need stays, read with the options \"start\" and \"as-of\"");
    }
    FitSettings aimed = settings.rules().objective() == null ? aimedAt("revenue") : settings;
    return inOwnWords(
            () ->
                StayJob.rates(
                    job.fitted(aimed, Progress.NONE), Presets.named("forecast"), JobControl.NONE))
        .rows()
        .stream()
        .map(
            row ->
                new Rate(
                    requireNonNull(row.date()),
                    row.room(),
                    row.rate() == null ? OptionalDouble.empty() : OptionalDouble.of(row.rate()),
                    row.roomsLeft(),
                    row.expectedOccupancy()))
        .toList();
  }

  /**
   * The results of {@code stoa backtest}, which for stays fits again as time passes. Episodes need
   * the option {@code holdout}.
   *
   * @param presets each a bundled name or a preset in JSON; none for the usual ones
   */
  public List<Score> backtest(String objective, String... presets) {
    List<Preset> named = Arrays.stream(presets).map(Presets::parse).toList();
    BacktestFindings findings =
        inOwnWords(
                () ->
                    demand.backtest(
                        aimedAt(objective),
                        null,
                        named,
                        "1",
                        (scenario, progress) -> Planner.DEFAULT.plan(scenario),
                        JobControl.NONE))
            .findings();
    return findings.results().stream()
        .map(result -> Score.of(findings.backtest(), result))
        .toList();
  }
}
