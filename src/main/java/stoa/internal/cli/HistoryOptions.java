package stoa.internal.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import stoa.internal.files.TextSource;
import stoa.internal.lab.history.Fitter;
import stoa.internal.lab.history.Season;
import stoa.internal.lab.job.StayJob;
import stoa.internal.lab.spreadsheet.ColumnRoles;
import stoa.internal.lab.spreadsheet.HistoryReader;
import stoa.internal.lab.spreadsheet.StayReader;
import stoa.internal.lab.spreadsheet.Substitutes;
import stoa.internal.lab.spreadsheet.Supply;
import stoa.internal.market.BadInput;
import stoa.internal.market.Limits;

/** The options of the commands that read a history and fit a scenario to it. */
final class HistoryOptions {

  @Parameters(
      paramLabel = "HISTORY.csv",
      description = "A row for each past buyer, in CSV, .csv.gz or .xlsx; - for standard input.")
  String file = "";

  @Option(
      names = "--supply",
      paramLabel = "a=9,b=5|N",
      description = "Units in each episode or night. Items not named have none; N gives each N.")
  List<String> supply = new ArrayList<>();

  @Option(
      names = "--episode",
      paramLabel = "COL",
      description =
          "The run of the market that a row is in (default: episode); day or week cuts timestamps.")
  String episode = ColumnRoles.DEFAULT.episode();

  @Option(
      names = "--time",
      paramLabel = "COL",
      description =
          "When the buyer came: a number, a time of day, a timestamp, or DATE+TIME in two columns"
              + " (default: time).")
  String time = ColumnRoles.DEFAULT.time();

  @Option(names = "--item", paramLabel = "COL", description = "What it wanted (default: item).")
  String item = ColumnRoles.DEFAULT.item();

  @Option(
      names = "--value",
      paramLabel = "COL",
      description = "What that was worth to it (default: value).")
  String value = ColumnRoles.DEFAULT.value();

  @Option(
      names = "--buyer",
      paramLabel = "COL",
      description =
          "Rows of an episode that agree here are one buyer (default: buyer, if there is one).")
  @Nullable String buyer;

  @Option(names = "--countdown", description = "Time runs from high to low, as days ahead do.")
  boolean countdown;

  @Option(
      names = "--substitutes",
      paramLabel = "FILE",
      description = "CSV of wanted,offered,share: what else a buyer would take.")
  @Nullable String substitutes;

  @Option(
      names = "--windows",
      paramLabel = "N",
      description = "The most windows of time (default: to suit the data).")
  @Nullable Integer windows;

  @Option(
      names = "--types",
      paramLabel = "N",
      description =
          "The most types in a window, but at least one an item (default: to suit the data).")
  @Nullable Integer types;

  @Mixin StayOptions stays = new StayOptions();

  @Mixin SheetOptions sheet = new SheetOptions();

  /** Reads the history, and says what was skipped or assumed. */
  HistoryReader.Result read(StoaCommand command) {

    var reader =
        new HistoryReader(
            new ColumnRoles(episode, time, item, value, buyer, countdown),
            sheet.dialect(),
            sheet.selection(),
            supply(),
            substitutes == null
                ? Substitutes.NONE
                : Substitutes.read(TextSource.file(substitutes, Limits.FILE_BYTES)));
    TextSource source = sheet.open(file, command);
    HistoryReader.Result result = command.withProgress("reading", bar -> reader.read(source, bar));
    result.notes().forEach(command::warn);
    return result;
  }

  /** The same for stays. */
  StayJob readStays(StoaCommand command) {
    for (String flag :
        List.of("--episode", "--holdout", "--buyer", "--substitutes", "--windows", "--types")) {
      BadInput.unless(
          !isGiven(flag, command),
          flag
              + " does not go with --start: stays are cut by --from and --to, and each row is one"
              + " guest");
    }
    BadInput.unless(
        countdown || !isGiven("--time", command),
        "with --start, --time is the days ahead and needs --countdown; for a date use --booked");
    var reader =
        new StayReader(
            stays.columns(countdown ? time : null, item, value),
            sheet.dialect(),
            sheet.selection(),
            supply());
    Season season = Season.parse(stays.from, stays.to);
    TextSource source = sheet.open(file, command);
    StayJob job = command.withProgress("reading", bar -> StayJob.read(reader, source, season, bar));
    job.notes().forEach(command::warn);
    return job;
  }

  private static boolean isGiven(String flag, StoaCommand command) {
    return command.spec.commandLine().getParseResult().hasMatchedOption(flag);
  }

  private Supply supply() {
    BadInput.unless(!supply.isEmpty(), "Missing required option: '--supply=a=9,b=5|N'");
    return Supply.parse(String.join(",", supply));
  }

  Fitter fitter() {
    BadInput.unless(windows == null || windows > 0, "--windows must be at least 1");
    BadInput.unless(types == null || types > 0, "--types must be at least 1");
    return new Fitter(requireNonNullElse(windows, 0), requireNonNullElse(types, 0));
  }

  /** The files that are read, which no output may replace. */
  List<@Nullable String> inputs() {
    return Arrays.asList(file, substitutes);
  }
}
