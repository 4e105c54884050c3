package stoa.internal.lab.job;

import static java.util.Objects.requireNonNullElse;
import static stoa.internal.lab.job.HistoryOption.*;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.Problem;
import stoa.internal.files.TextSource;
import stoa.internal.files.Times;
import stoa.internal.lab.history.DemandScale;
import stoa.internal.lab.history.Fitter;
import stoa.internal.lab.history.ItemAmounts;
import stoa.internal.lab.history.RuleSettings;
import stoa.internal.lab.history.Season;
import stoa.internal.lab.spreadsheet.ColumnRoles;
import stoa.internal.lab.spreadsheet.DateFormat;
import stoa.internal.lab.spreadsheet.DateOrder;
import stoa.internal.lab.spreadsheet.Dialect;
import stoa.internal.lab.spreadsheet.HistoryReader;
import stoa.internal.lab.spreadsheet.RowFilter;
import stoa.internal.lab.spreadsheet.RowSelection;
import stoa.internal.lab.spreadsheet.StayColumns;
import stoa.internal.lab.spreadsheet.StayReader;
import stoa.internal.lab.spreadsheet.Substitutes;
import stoa.internal.lab.spreadsheet.Supply;
import stoa.internal.lab.stays.Elasticity;
import stoa.internal.lab.stays.StayTerms;
import stoa.internal.market.Objective;
import stoa.internal.market.Progress;
import stoa.internal.market.TieRule;

/**
 * How to read a history and fit a scenario to it, checked. Every front end makes one with {@link
 * #of}.
 *
 * @param stays null if each row is one unit in one episode
 */
public record HistoryOptions(
    Dialect dialect,
    RowSelection selection,
    Supply supply,
    ColumnRoles roles,
    Substitutes substitutes,
    @Nullable Stays stays,
    FitSettings fit) {
  private static final int USUAL_NIGHTS = 365;
  private static final List<HistoryOption> STAYS_ONLY =
      List.of(
          END, NIGHTS, BOOKED, PER_NIGHT, ROOMS, BOOKING, CANCELLED, FROM, TO, AS_OF, OVERBOOK,
          RANK);
  private static final List<HistoryOption> EPISODES_ONLY =
      List.of(EPISODE, HOLDOUT, BUYER, SUBSTITUTES, WINDOWS, TYPES);

  /**
   * The columns of rows that are stays, and those of the {@link StayTerms} that only stays have.
   */
  public record Stays(
      StayColumns columns,
      Season season,
      @Nullable LocalDate asOf,
      boolean asOfNow,
      @Nullable Elasticity elasticity,
      @Nullable Double overbook,
      List<String> rank) {}

  /** As {@link #of}, but for revenue and as of today, unless the options say otherwise. */
  public static HistoryOptions forRates(GivenOptions given) {
    return of(given.orElse(OBJECTIVE, "revenue").orElse(AS_OF, today(given).toString()));
  }

  private static LocalDate today(GivenOptions given) {
    return LocalDate.now(
        requireNonNullElse(given.parsed(ZONE, HistoryOptions::zone), ZoneId.systemDefault()));
  }

  public static HistoryOptions of(GivenOptions given) {
    checkKindOfRows(given);
    var roles =
        new ColumnRoles(
            column(given, EPISODE),
            column(given, TIME),
            column(given, ITEM),
            column(given, VALUE),
            given.text(BUYER),
            given.has(COUNTDOWN));
    FitSettings fit = fit(given);
    Problem.unless(
        given.has(SUPPLY), "no_supply", "{supply} must give the units on sale, as in a=9,b=5");
    return new HistoryOptions(
        dialect(given),
        new RowSelection(
            given.all(WHERE).stream().map(RowFilter::parse).toList(), given.has(DROP_REPEATS)),
        Supply.of(given.all(SUPPLY)),
        roles,
        given.substitutes(),
        given.has(START) ? stays(given, roles) : null,
        fit);
  }

  /** Reads the rows of a file that has been opened with this {@link #dialect}. */
  public PastDemand read(TextSource source, Progress progress) {
    if (stays == null) {
      return new PastEpisodes(
          new HistoryReader(roles, dialect, selection, supply, substitutes).read(source, progress));
    }
    var reader = new StayReader(stays.columns(), dialect, selection, supply);
    return StayJob.read(reader, source, stays, progress);
  }

  private static void checkKindOfRows(GivenOptions given) {
    boolean ofStays = given.has(START);
    Elasticity elasticity = given.parsed(ELASTICITY, Elasticity::parse);
    Problem.unless(
        ofStays || elasticity == null || elasticity.isNone(),
        "wrong_kind_of_rows",
        "{elasticity} is for stays, which need {start}");
    for (HistoryOption option : ofStays ? EPISODES_ONLY : STAYS_ONLY) {
      Problem.unless(
          !given.has(option) || (option == HOLDOUT && given.count(HOLDOUT, 0) == 0),
          "wrong_kind_of_rows",
          ofStays
              ? "%s does not go with {start}: stays are cut by {from} and {to}, and each row is"
                  + " one guest"
              : "%s is for stays, which need {start}",
          GivenOptions.name(option));
    }
  }

  /** Unless another is named, a column is called after its role. */
  private static String column(GivenOptions given, HistoryOption role) {
    return requireNonNullElse(given.text(role), role.field());
  }

  private static Dialect dialect(GivenOptions given) {
    return new Dialect(
        given.choice(DECIMAL, "decimal mark", Dialect.Mark.class),
        given.choice(DATES, "order of dates", DateOrder.class),
        given.has(SKIP_UNREADABLE),
        given.parsed(ZONE, HistoryOptions::zone),
        given.text(SHEET),
        given.encoding(),
        given.parsed(DATE_FORMAT, DateFormat::parse));
  }

  private static ZoneId zone(String name) {
    return Times.zone(
        ZoneId.getAvailableZoneIds().stream()
            .filter(name::equalsIgnoreCase)
            .findAny()
            .orElse(name));
  }

  private static Stays stays(GivenOptions given, ColumnRoles roles) {
    Problem.unless(
        roles.countdown() || !given.has(TIME) || given.has(BOOKED),
        "no_booking_column",
        "with {start}, {time} is the days ahead and needs {countdown}; for a date use {booked}");
    var columns =
        new StayColumns(
            column(given, START),
            given.text(END),
            given.text(NIGHTS),
            given.text(BOOKED),
            roles.countdown() ? roles.time() : null,
            roles.item(),
            roles.value(),
            given.has(PER_NIGHT),
            given.text(CANCELLED),
            given.text(ROOMS),
            given.text(BOOKING));
    LocalDate asOf = given.date(AS_OF);
    LocalDate from = given.has(FROM) ? given.date(FROM) : asOf;
    LocalDate to =
        given.has(TO) || asOf == null || from == null
            ? given.date(TO)
            : Collections.max(List.of(from, asOf)).plusDays(USUAL_NIGHTS - 1);
    if (from == null || to == null) {
      throw Problem.of(
              "no_season",
              "{start} needs {from} and {to}, the first and the last day on which a stay may start")
          .failure();
    }
    Problem.unless(
        asOf == null || !to.isBefore(asOf),
        "bad_value",
        "{to=%s} is before {asOf=%s}, so every night is past",
        to,
        String.valueOf(asOf));
    Problem.unless(
        !given.has(OVERBOOK) || given.has(CANCELLED),
        "bad_value",
        "{overbook} needs {cancelled}, to learn how many bookings do not come");
    return new Stays(
        columns,
        new Season(from, to),
        asOf,
        today(given).equals(asOf),
        given.parsed(ELASTICITY, Elasticity::parse),
        given.amount(OVERBOOK),
        given.all(RANK));
  }

  private static FitSettings fit(GivenOptions given) {
    return new FitSettings(
        new Fitter(given.count(WINDOWS, 1), given.count(TYPES, 1)),
        new RuleSettings(
            given.choice(OBJECTIVE, "objective", Objective.class),
            given.amount(TICK),
            given.choice(TIES, "tie rule", TieRule.class),
            given.byItem(FLOOR),
            given.byItem(CEILING),
            given.all(LADDER).stream().map(rung -> ItemAmounts.amount("ladder", rung)).toList()),
        new DemandScale(
            requireNonNullElse(given.amount(SCALE_DEMAND), 1.0),
            requireNonNullElse(given.amount(SCALE_VALUES), 1.0)),
        given.count(HOLDOUT, 0));
  }
}
