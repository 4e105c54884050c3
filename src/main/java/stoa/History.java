package stoa;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.EnumNames;
import stoa.internal.files.TextSource;
import stoa.internal.lab.history.DemandScale;
import stoa.internal.lab.history.Fitter;
import stoa.internal.lab.history.RuleSettings;
import stoa.internal.lab.history.Season;
import stoa.internal.lab.job.FitSettings;
import stoa.internal.lab.job.HistoryJob;
import stoa.internal.lab.job.StayJob;
import stoa.internal.lab.spreadsheet.ColumnRoles;
import stoa.internal.lab.spreadsheet.DateOrder;
import stoa.internal.lab.spreadsheet.Dialect;
import stoa.internal.lab.spreadsheet.HistoryReader;
import stoa.internal.lab.spreadsheet.RowFilter;
import stoa.internal.lab.spreadsheet.RowSelection;
import stoa.internal.lab.spreadsheet.StayColumns;
import stoa.internal.lab.spreadsheet.StayReader;
import stoa.internal.lab.spreadsheet.Substitutes;
import stoa.internal.lab.spreadsheet.Supply;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;
import stoa.internal.market.Objective;
import stoa.internal.market.Progress;

/**
 * Past buyers in episodes, oldest first: to fit a scenario to, and to backtest on. It is immutable.
 */
public final class History {
  private static final long MOST_BYTES = 2L << 30;
  private static final List<String> OPTIONS =
      List.of(
          "supply",
          "episode",
          "time",
          "item",
          "value",
          "buyer",
          "countdown",
          "decimal",
          "dates",
          "where");
  private static final List<String> STAY_OPTIONS =
      List.of(
          "supply",
          "start",
          "end",
          "nights",
          "booked",
          "time",
          "countdown",
          "item",
          "value",
          "per-night",
          "from",
          "to",
          "decimal",
          "dates",
          "where");

  // One of the two is null.
  private final stoa.internal.lab.history.@Nullable History episodes;
  private final @Nullable StayJob stays;
  private final List<String> warnings;

  private History(stoa.internal.lab.history.History past, List<String> warnings) {
    episodes = past;
    stays = null;
    this.warnings = List.copyOf(warnings);
  }

  private History(StayJob stays) {
    episodes = null;
    this.stays = stays;
    warnings = List.copyOf(stays.notes());
  }

  /**
   * Reads a CSV file as {@code stoa fit} does.
   *
   * @param options that command's, without the dashes: {@code supply}, and as needed {@code
   *     episode}, {@code time}, {@code item}, {@code value}, {@code buyer}, {@code decimal}, {@code
   *     dates} and {@code countdown}, which is {@code true} or {@code false}, and {@code where}.
   *     Stays take {@code start}, {@code end} or {@code nights}, {@code booked}, {@code per-night},
   *     {@code from} and {@code to}; a fit then sees those before {@code from}, and a backtest
   *     replays the season
   */
  public static History read(Path file, Map<String, String> options) {
    List<String> known = options.containsKey("start") ? STAY_OPTIONS : OPTIONS;
    for (String option : options.keySet()) {
      BadInput.unless(known.contains(option), Names.unknown("option", option, known));
    }
    BadInput.unless(options.containsKey("supply"), "the option supply is needed, as in a=9,b=5");

    ColumnRoles usual = ColumnRoles.DEFAULT;
    var roles =
        new ColumnRoles(
            options.getOrDefault("episode", usual.episode()),
            options.getOrDefault("time", usual.time()),
            options.getOrDefault("item", usual.item()),
            options.getOrDefault("value", usual.value()),
            options.get("buyer"),
            isOn("countdown", options));
    String decimal = options.get("decimal");
    String dates = options.get("dates");
    var dialect =
        new Dialect(
            decimal == null ? null : EnumNames.parse("decimal mark", decimal, Dialect.Mark.class),
            dates == null ? null : EnumNames.parse("order of dates", dates, DateOrder.class),
            false);
    var selection =
        new RowSelection(
            Stream.ofNullable(options.get("where")).map(RowFilter::parse).toList(), false);
    Supply supply = Supply.parse(options.getOrDefault("supply", ""));
    TextSource source = TextSource.file(file.toString(), file, MOST_BYTES);
    String start = options.get("start");
    if (start != null) {
      var columns =
          new StayColumns(
              start,
              options.get("end"),
              options.get("nights"),
              options.get("booked"),
              roles.countdown() ? roles.time() : null,
              roles.item(),
              roles.value(),
              isOn("per-night", options));
      return new History(
          StayJob.read(
              new StayReader(columns, dialect, selection, supply),
              source,
              Season.parse(options.get("from"), options.get("to")),
              Progress.NONE));
    }
    HistoryReader.Result read =
        new HistoryReader(roles, dialect, selection, supply, Substitutes.NONE).read(source);
    return new History(read.history(), read.notes());
  }

  private static boolean isOn(String option, Map<String, String> options) {
    String value = options.getOrDefault(option, "false");
    BadInput.unless(value.matches("true|false"), "the option " + option + " must be true or false");
    return value.equals("true");
  }

  /** The buyers to replay: of stays, those of the season, as one episode. */
  stoa.internal.lab.history.History past() {
    return stays != null ? stays.history().during(stays.season()) : requireNonNull(episodes);
  }

  private stoa.internal.lab.history.History inEpisodes() {
    BadInput.unless(stays == null, "stays are cut by the options from and to, not by episodes");
    return past();
  }

  /** The rows that the reader skipped, and what it assumed. */
  public List<String> warnings() {
    return warnings;
  }

  /** All but this many of the last episodes. */
  public History before(int episodes) {
    return new History(inEpisodes().before(episodes), warnings);
  }

  /** This many of the last episodes. */
  public History last(int episodes) {
    return new History(inEpisodes().latest(episodes), warnings);
  }

  /** The scenario that {@code stoa fit} makes, for {@code welfare} or {@code revenue}. */
  public Scenario fit(String objective) {
    var rules = RuleSettings.aimingAt(EnumNames.parse("objective", objective, Objective.class));
    var settings = new FitSettings(Fitter.DEFAULT, rules, DemandScale.SAME, 0);
    return new Scenario(
        stays != null
            ? stays.fit(settings, Progress.NONE).scenario()
            : HistoryJob.fit(past(), settings).scenario());
  }
}
