package stoa.internal.lab.job;

import java.io.IOException;
import java.io.LineNumberReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import stoa.internal.engine.mechanism.Schedule;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.Preset;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.JsonFields;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.Presets;
import stoa.internal.files.Problem;
import stoa.internal.files.ScenarioWriter;
import stoa.internal.files.TextSource;
import stoa.internal.files.TimePriceTable;
import stoa.internal.lab.job.JobControl.Stage;
import stoa.internal.lab.report.BacktestView;
import stoa.internal.lab.report.RateCalendar;
import stoa.internal.lab.spreadsheet.HistoryFile;
import stoa.internal.lab.stays.StayFit;
import stoa.internal.market.Clock;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/**
 * One piece of work on an uploaded history, which leaves its results as files. It is safe to
 * repeat.
 */
public record HistoryTask(Kind kind, HistoryOptions options) {
  static final String RESULT = "result.json";
  private static final String REPORT = "report.html";
  private static final String PRICES = "prices.csv";
  private static final String SCENARIO = "scenario.json";

  /** It has a table of prices, so what is tested is what the seller takes away. */
  private static final String MECHANISM = "forecast";

  private static final long MOST_UNPACKED = 256 << 20;

  private static final double BYTES_A_ROW = 300;

  /** Buyers' names and episodes' labels are held, and may all differ. */
  private static final double BYTES_A_CHARACTER = 3;

  /** What is asked for. */
  public enum Kind {
    PREVIEW,
    SURVEY,
    BACKTEST,
    PRICES;

    /** The files that it leaves. */
    public List<String> files() {
      return switch (this) {
        case PREVIEW, SURVEY -> List.of(RESULT);
        case BACKTEST -> List.of(RESULT, REPORT);
        case PRICES -> List.of(RESULT, HistoryTask.PRICES, SCENARIO);
      };
    }
  }

  /** Reads the body of a request: a {@code kind}, and any {@link HistoryOption}. */
  public static HistoryTask read(JsonCursor in) throws IOException {
    var given = new GivenOptions();
    JsonFields fields = in.fields();
    var asked = fields.choice("kind", "kind", Kind.class);
    given.declare(fields, in, true);
    fields.read();
    Kind kind = asked.get();
    if (kind == Kind.PREVIEW || kind == Kind.SURVEY) {
      // These come before the seller has a supply or a season to give, and use neither.
      given.orElse(HistoryOption.SUPPLY, "1");
      if (given.has(HistoryOption.START)) {
        given.set(HistoryOption.FROM, "1970-01-01").set(HistoryOption.TO, "1970-01-01");
      }
    }
    return new HistoryTask(kind, HistoryOptions.of(given));
  }

  /** Works on the history in {@code file}, which errors call {@code name}. */
  public void run(String name, Path file, Path directory, JobControl control) {
    Path unpacked = directory.resolve("sheet.csv");
    try {
      if (!Files.isDirectory(directory)) {
        Files.createDirectory(directory);
      }
      try {
        Progress opening = control.begin(Stage.OPENING);
        control.alsoNeeds(HistoryFile.memoryToOpen(file));
        TextSource source =
            new HistoryFile(MOST_UNPACKED, options.dialect(), unpacked).open(name, file, opening);
        control.alsoNeeds(memoryToRead(source, opening));
        work(source, new JobFiles(directory, control), control);
      } finally {
        Files.deleteIfExists(unpacked);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double memoryToRead(TextSource source, Progress progress) {
    try (var text = new LineNumberReader(source.open())) {
      long characters = 0;
      for (long skipped = text.skip(1 << 16); skipped > 0; skipped = text.skip(1 << 16)) {
        characters += skipped;
        progress.reached((double) characters / (double) source.length(), "");
      }
      return BYTES_A_ROW * text.getLineNumber() + BYTES_A_CHARACTER * (double) characters;
    } catch (IOException e) {
      throw TextSource.unreadable(source.name(), e);
    }
  }

  private void work(TextSource source, JobFiles files, JobControl control) throws IOException {
    files.result(
        switch (kind) {
          case PREVIEW -> preview(source, control.begin(Stage.READING));
          case SURVEY -> survey(options.read(source, control.begin(Stage.READING)));
          case BACKTEST -> backtest(readToFit(source, control), files, control);
          case PRICES -> prices(readToFit(source, control), files, control);
        });
  }

  private PastDemand readToFit(TextSource source, JobControl control) {
    PastDemand past = options.read(source, control.begin(Stage.READING));
    if (past instanceof StayJob stays) {
      control.alsoNeeds(stays.bytesToFit());
    }
    return past;
  }

  private static Json.Content preview(TextSource source, Progress progress) {
    return out -> PreviewJson.write(source, progress, out);
  }

  private Json.Content backtest(PastDemand past, JobFiles files, JobControl control)
      throws IOException {
    Preset preset = Presets.named(MECHANISM);
    var planner = new JobPlanner(control, preset, past instanceof StayJob ? 2 : 1);
    BacktestView report =
        past.backtest(options.fit(), null, List.of(preset), "1", planner::plan, control);
    files.write(REPORT, out -> report.page().write(out));
    return out -> {
      report.json(out);
      out.objects("problems", report.warnings(), problem -> problem.write(out));
    };
  }

  private static Json.Content survey(PastDemand past) {
    return out -> {
      past.survey(out);
      writeNotes("notes", past.notes(), out);
    };
  }

  /**
   * Writes sentences under {@code name}, and the same for a page to word under {@code problems}.
   */
  private static void writeNotes(String name, List<Problem> notes, JsonWriter out)
      throws IOException {
    out.array(name, notes, note -> out.value(note.in(Problem.Wording.FIELDS)))
        .objects("problems", notes, note -> note.write(out));
  }

  private Json.Content prices(PastDemand past, JobFiles files, JobControl control)
      throws IOException {
    Preset preset = Presets.named(MECHANISM);
    if (past instanceof StayJob job && job.stays().asOf() != null) {
      StayFit fit = job.fitted(options.fit(), control.begin(Stage.FITTING));
      files.write(PRICES, StayJob.rates(fit, preset, control)::csv);
      return finish(fit.scenario(), false, true, fit.warnings(), fit.assumptions(), files);
    }
    PastDemand.Fit fit = past.fit(options.fit(), control.begin(Stage.FITTING));
    Scenario scenario = fit.scenario();
    Plan plan = new JobPlanner(control, preset, 1).plan(scenario, control.begin(Stage.PLANNING));
    Progress pricing = control.begin(Stage.PRICING);
    var schedule =
        (Schedule) new MechanismFactory(plan).reporting(pricing).build(preset).mechanism();
    boolean exact = !RateCalendar.suits(scenario) && TimePriceTable.canListSteps(scenario);
    files.write(
        PRICES,
        RateCalendar.suits(scenario)
            ? new RateCalendar(scenario, schedule, pricing)::csv
            : out ->
                new TimePriceTable(scenario, exact ? TimePriceTable.EVERY_STEP : null)
                    .write(schedule, out));
    return finish(scenario, schedule.isGuide(), exact, fit.warnings(), fit.assumptions(), files);
  }

  /** Writes the scenario of a job for prices, and gives its result. */
  private static Json.Content finish(
      Scenario scenario,
      boolean guide,
      boolean exact,
      List<Problem> warnings,
      List<Problem> assumptions,
      JobFiles files)
      throws IOException {
    files.write(SCENARIO, out -> ScenarioWriter.write(scenario, out));
    Clock clock = scenario.clock();
    return out ->
        writeNotes(
            "assumptions",
            Stream.concat(warnings.stream(), assumptions.stream()).toList(),
            out.put("mechanism", MECHANISM)
                .put("clock", clock == null ? null : clock.label())
                .put("guide", guide)
                .put("exact", exact)
                .array(
                    "warnings",
                    warnings,
                    warning -> out.value(warning.in(Problem.Wording.FIELDS))));
  }
}
