package stoa.internal.lab.job;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.Problem;
import stoa.internal.files.TextSource;
import stoa.internal.lab.history.DemandLevel;
import stoa.internal.lab.history.History;
import stoa.internal.lab.history.ItemAmounts;
import stoa.internal.lab.history.ScenarioMatch;
import stoa.internal.lab.history.Season;
import stoa.internal.lab.history.Stay;
import stoa.internal.lab.history.StayFitter;
import stoa.internal.lab.history.StayHistory;
import stoa.internal.lab.report.StayFitSummary;
import stoa.internal.lab.spreadsheet.HistoryReader;
import stoa.internal.lab.spreadsheet.StayReader;
import stoa.internal.lab.spreadsheet.Supply;
import stoa.internal.market.BadInput;
import stoa.internal.market.Item;
import stoa.internal.market.Night;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/** What {@code fit} and {@code backtest} do with stays. A season is one episode. */
public record StayJob(
    StayHistory history,
    Season season,
    ItemAmounts nightSupplies,
    int skippedRows,
    List<Problem> notes)
    implements PastDemand {
  public static StayJob read(
      StayReader reader, TextSource source, Season season, Progress progress) {
    var rooms = new LinkedHashMap<String, Integer>();
    var nights = new LinkedHashMap<String, Double>();
    reader
        .supply()
        .named()
        .forEach(
            (id, units) -> {
              if (Night.of(id) == null) {
                rooms.put(id, units);
              } else {
                nights.put(id, units.doubleValue());
              }
            });
    Problem.unless(
        nights.isEmpty() || !rooms.isEmpty(),
        "bad_value",
        "{supply}: name each room too, as in a=9,a@2025-12-31=4");
    StayReader.Result read =
        new StayReader(
                reader.columns(),
                reader.dialect(),
                reader.selection(),
                new Supply(rooms, reader.supply().others()))
            .read(source, progress);
    return new StayJob(
        new StayHistory(source.stem(), read.items(), reader.supply().others() == 0, read.stays()),
        season,
        new ItemAmounts("supply", null, nights),
        read.skippedRows(),
        read.notes());
  }

  @Override
  public History buyers() {
    return history.during(season);
  }

  @Override
  public void survey(JsonWriter out) throws IOException {
    List<Stay> stays = history.stays();
    var items = new ItemSurvey();
    for (Stay stay : stays) {
      for (int night = 0; night < stay.nights(); night++) {
        items.add(
            stay.item(),
            stay.firstNight().plusDays(night).toString(),
            stay.value() / stay.nights());
      }
    }
    List<LocalDate> arrivals = stays.stream().map(Stay::firstNight).toList();
    items.write(
        out.put("buyers", stays.size())
            .put("first", Collections.min(arrivals).toString())
            .put("last", Collections.max(arrivals).toString()));
  }

  @Override
  public Fit fit(FitSettings settings, Progress progress) {
    StayFitSummary fit = summary(settings, progress);
    return new Fit(
        fit.scenario(),
        fit.assumptions().stream().map(text -> Problem.of("assumption", "%s", text)).toList(),
        fit::print);
  }

  /** Fits a scenario to the stays that start before the season. */
  private StayFitSummary summary(FitSettings settings, Progress progress) {
    StayHistory past = history.before(season.from());
    var fitter = new StayFitter(past, season);
    return new StayFitSummary(
        past.stays().size(),
        season,
        fitter.assumptions(),
        settings.scale().applyTo(supplied(fitter.fit(settings.rules(), progress))));
  }

  private Scenario supplied(Scenario fitted) {
    double[] units = nightSupplies.over(fitted.items(), Item::supply);
    List<Item> items =
        IntStream.range(0, units.length)
            .mapToObj(item -> fitted.item(item).withSupply((int) units[item]))
            .toList();
    return fitted.withItems(items);
  }

  /** Nights that only the replayed stays want are on sale too. */
  @Override
  public HistoryJob backtest(FitSettings settings, Progress progress) {
    StayFitSummary fit = summary(settings, progress);
    History replayed = history.during(season);
    Scenario fitted = fit.scenario();
    var items = new ArrayList<>(fitted.items());
    replayed.items().stream().filter(item -> fitted.find(item.id()) < 0).forEach(items::add);

    var matched = ScenarioMatch.of(settings.rules().applyTo(fitted.withItems(items)), replayed);
    return new HistoryJob(
        new HistoryReader.Result(matched.history(), skippedRows, notes),
        matched.scenario(),
        matched.history(),
        DemandLevel.of(fitted),
        Stream.concat(Stream.of(fit.headline()), fit.assumptions().stream()).toList(),
        List.of());
  }

  @Override
  public HistoryJob backtest(Scenario given, FitSettings settings) {
    LocalDate first = Night.first(given);
    BadInput.unless(
        first != null, "--scenario: for stays its items must be nights, as in a@2017-07-08");
    BadInput.unless(
        season.from().equals(first),
        "--scenario: its times count down to its first night, so --from must be " + first);
    return HistoryJob.given(
        new HistoryReader.Result(history.during(season), skippedRows, notes), given, settings);
  }
}
