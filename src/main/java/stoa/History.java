package stoa;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import stoa.internal.files.EnumNames;
import stoa.internal.files.TextSource;
import stoa.internal.lab.history.DemandScale;
import stoa.internal.lab.history.Fitter;
import stoa.internal.lab.history.RuleSettings;
import stoa.internal.lab.job.FitSettings;
import stoa.internal.lab.job.HistoryJob;
import stoa.internal.lab.spreadsheet.ColumnRoles;
import stoa.internal.lab.spreadsheet.DateOrder;
import stoa.internal.lab.spreadsheet.Dialect;
import stoa.internal.lab.spreadsheet.HistoryReader;
import stoa.internal.lab.spreadsheet.Substitutes;
import stoa.internal.lab.spreadsheet.Supply;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;
import stoa.internal.market.Objective;

/**
 * Past buyers in episodes, oldest first: to fit a scenario to, and to backtest on. It is immutable.
 */
public final class History {
  private static final long MOST_BYTES = 2L << 30;
  private static final List<String> OPTIONS =
      List.of(
          "supply", "episode", "time", "item", "value", "buyer", "countdown", "decimal", "dates");

  final stoa.internal.lab.history.History past;
  private final List<String> warnings;

  private History(stoa.internal.lab.history.History past, List<String> warnings) {
    this.past = past;
    this.warnings = List.copyOf(warnings);
  }

  /**
   * Reads a CSV file as {@code stoa fit} does.
   *
   * @param options that command's, without the dashes: {@code supply}, and as needed {@code
   *     episode}, {@code time}, {@code item}, {@code value}, {@code buyer}, {@code decimal}, {@code
   *     dates} and {@code countdown}, which is {@code true} or {@code false}
   */
  public static History read(Path file, Map<String, String> options) {
    for (String option : options.keySet()) {
      BadInput.unless(OPTIONS.contains(option), Names.unknown("option", option, OPTIONS));
    }
    BadInput.unless(options.containsKey("supply"), "the option supply is needed, as in a=9,b=5");
    String countdown = options.getOrDefault("countdown", "false");
    BadInput.unless(countdown.matches("true|false"), "the option countdown must be true or false");
    ColumnRoles usual = ColumnRoles.DEFAULT;
    var roles =
        new ColumnRoles(
            options.getOrDefault("episode", usual.episode()),
            options.getOrDefault("time", usual.time()),
            options.getOrDefault("item", usual.item()),
            options.getOrDefault("value", usual.value()),
            options.get("buyer"),
            countdown.equals("true"));
    String decimal = options.get("decimal");
    String dates = options.get("dates");
    var dialect =
        new Dialect(
            decimal == null ? null : EnumNames.parse("decimal mark", decimal, Dialect.Mark.class),
            dates == null ? null : EnumNames.parse("order of dates", dates, DateOrder.class),
            false);
    HistoryReader.Result read =
        new HistoryReader(
                roles, dialect, Supply.parse(options.getOrDefault("supply", "")), Substitutes.NONE)
            .read(TextSource.file(file.toString(), file, MOST_BYTES));
    return new History(read.history(), read.notes());
  }

  /** The rows that the reader skipped, and what it assumed. */
  public List<String> warnings() {
    return warnings;
  }

  /** All but this many of the last episodes. */
  public History before(int episodes) {
    return new History(past.before(episodes), warnings);
  }

  /** This many of the last episodes. */
  public History last(int episodes) {
    return new History(past.latest(episodes), warnings);
  }

  /** The scenario that {@code stoa fit} makes, for {@code welfare} or {@code revenue}. */
  public Scenario fit(String objective) {
    var rules = RuleSettings.aimingAt(EnumNames.parse("objective", objective, Objective.class));
    return new Scenario(
        HistoryJob.fit(past, new FitSettings(Fitter.DEFAULT, rules, DemandScale.SAME, 0))
            .scenario());
  }
}
