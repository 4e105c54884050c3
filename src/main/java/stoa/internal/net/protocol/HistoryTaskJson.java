package stoa.internal.net.protocol;

import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.EnumNames;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.Times;
import stoa.internal.lab.history.DemandScale;
import stoa.internal.lab.history.Fitter;
import stoa.internal.lab.history.ItemAmounts;
import stoa.internal.lab.history.RuleSettings;
import stoa.internal.lab.history.Season;
import stoa.internal.lab.job.FitSettings;
import stoa.internal.lab.job.HistoryTask;
import stoa.internal.lab.job.PastDemand;
import stoa.internal.lab.job.PastEpisodes;
import stoa.internal.lab.job.PastStays;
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
import stoa.internal.market.Limits;
import stoa.internal.market.Objective;

/** The body of a request for a job on a history. Its fields are the options of {@code backtest}. */
public final class HistoryTaskJson {
  private static final List<String> STAY_FIELDS =
      List.of("end", "nights", "booked", "perNight", "from", "to");
  private static final List<String> FIELDS =
      Stream.concat(
              Stream.of(
                  "kind",
                  "episode",
                  "time",
                  "item",
                  "value",
                  "buyer",
                  "countdown",
                  "sheet",
                  "where",
                  "dropRepeats",
                  "zone",
                  "decimal",
                  "dates",
                  "skipUnreadable",
                  "supply",
                  "objective",
                  "tick",
                  "floor",
                  "ceiling",
                  "ladder",
                  "holdout",
                  "start"),
              STAY_FIELDS.stream())
          .toList();

  private final Map<String, String> texts = new HashMap<>();
  private final Set<String> flags = new HashSet<>();
  private final Map<String, Integer> supply = new LinkedHashMap<>();
  private HistoryTask.@Nullable Kind kind;
  private List<RowFilter> where = List.of();
  private @Nullable ZoneId zone;
  private Dialect.@Nullable Mark decimal;
  private @Nullable DateOrder dates;
  private @Nullable Objective objective;
  private @Nullable Double tick;
  private Map<String, Double> floor = Map.of();
  private Map<String, Double> ceiling = Map.of();
  private List<Double> ladder = List.of();
  private int holdout;

  private HistoryTaskJson() {}

  public static HistoryTask read(JsonCursor in) throws IOException {
    var body = new HistoryTaskJson();
    for (JsonCursor.Fields fields = in.fields(FIELDS); fields.next(); ) {
      body.field(fields.name(), in);
    }
    return body.task(in.require(body.kind, "kind"));
  }

  private void field(String name, JsonCursor in) throws IOException {
    switch (name) {
      case "kind" -> kind = EnumNames.read(in, "kind", HistoryTask.Kind.class);
      case "where" -> where = in.list(filter -> RowFilter.parse(filter.text()));
      case "zone" -> zone = Times.zone(Times.readZone(in));
      case "decimal" -> decimal = EnumNames.read(in, "decimal mark", Dialect.Mark.class);
      case "dates" -> dates = EnumNames.read(in, "order of dates", DateOrder.class);
      case "objective" -> objective = EnumNames.read(in, "objective", Objective.class);
      case "tick" -> tick = in.amount(Limits.VALUE);
      case "floor" -> floor = in.named(Limits.VALUE);
      case "ceiling" -> ceiling = in.named(Limits.VALUE);
      case "ladder" -> ladder = in.list(rung -> rung.amount(Limits.VALUE));
      case "holdout" -> holdout = in.whole(0, Integer.MAX_VALUE);
      case "supply" -> {
        in.object();
        for (String item = in.anyField(); item != null; item = in.anyField()) {
          supply.put(item, in.whole(0, Limits.SUPPLY));
        }
      }
      case "countdown", "dropRepeats", "skipUnreadable", "perNight" -> {
        if (in.flag()) {
          flags.add(name);
        }
      }
      default -> texts.put(name, in.text());
    }
  }

  private HistoryTask task(HistoryTask.Kind asked) {
    boolean fits = asked == HistoryTask.Kind.BACKTEST || asked == HistoryTask.Kind.PRICES;
    BadInput.unless(!fits || !supply.isEmpty(), "supply must give the units of at least one item");
    var dialect = new Dialect(decimal, dates, flags.contains("skipUnreadable"), zone);
    var selection = new RowSelection(where, flags.contains("dropRepeats"));
    var units = new Supply(supply, supply.isEmpty() ? 1 : 0);
    BadInput.unless(tick == null || tick >= 1e-12, "tick must be from 1e-12 to 1e15");
    BadInput.unless(
        ladder.size() <= Limits.LADDER, "--ladder has at most " + Limits.LADDER + " prices");
    var rules =
        new RuleSettings(
            objective,
            tick,
            null,
            new ItemAmounts("--floor", null, floor),
            new ItemAmounts("--ceiling", null, ceiling),
            ladder);
    return new HistoryTask(
        asked,
        texts.get("sheet"),
        dialect,
        texts.containsKey("start")
            ? stays(dialect, selection, units, fits)
            : episodes(dialect, selection, units),
        new FitSettings(Fitter.DEFAULT, rules, new DemandScale(1, 1), holdout));
  }

  private PastDemand.Reading episodes(Dialect dialect, RowSelection selection, Supply units) {
    BadInput.unless(
        STAY_FIELDS.stream().noneMatch(field -> texts.containsKey(field) || flags.contains(field)),
        String.join(", ", STAY_FIELDS) + " are for stays, and need start");
    var roles =
        new ColumnRoles(
            column("episode"),
            column("time"),
            column("item"),
            column("value"),
            texts.get("buyer"),
            flags.contains("countdown"));
    var reader = new HistoryReader(roles, dialect, selection, units, Substitutes.NONE);
    return (source, progress) -> new PastEpisodes(reader.read(source, progress));
  }

  private PastDemand.Reading stays(
      Dialect dialect, RowSelection selection, Supply units, boolean fits) {
    BadInput.unless(
        holdout == 0 && !texts.containsKey("episode") && !texts.containsKey("buyer"),
        "episode, holdout and buyer do not go with start: stays are cut by from and to");
    var columns =
        new StayColumns(
            column("start"),
            texts.get("end"),
            texts.get("nights"),
            texts.get("booked"),
            flags.contains("countdown") ? column("time") : null,
            column("item"),
            column("value"),
            flags.contains("perNight"));
    var reader = new StayReader(columns, dialect, selection, units);
    // A survey covers all stays, whatever the season.
    Season season =
        fits
            ? Season.parse(texts.get("from"), texts.get("to"))
            : new Season(LocalDate.EPOCH, LocalDate.EPOCH);
    return (source, progress) -> new PastStays(StayJob.read(reader, source, season, progress));
  }

  /** Unless another is named, a column is called after its role. */
  private String column(String role) {
    return texts.getOrDefault(role, role);
  }
}
