package stoa.internal.lab.job;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.Preset;
import stoa.internal.engine.simulation.ItemOutlook;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.Problem;
import stoa.internal.files.TextSource;
import stoa.internal.lab.history.History;
import stoa.internal.lab.history.ItemAmounts;
import stoa.internal.lab.history.Stay;
import stoa.internal.lab.history.StayHistory;
import stoa.internal.lab.job.JobControl.Stage;
import stoa.internal.lab.report.BacktestView;
import stoa.internal.lab.report.StayFitSummary;
import stoa.internal.lab.report.TodaysRates;
import stoa.internal.lab.spreadsheet.StayReader;
import stoa.internal.lab.spreadsheet.Supply;
import stoa.internal.lab.stays.Elasticity;
import stoa.internal.lab.stays.StayBacktest;
import stoa.internal.lab.stays.StayFit;
import stoa.internal.lab.stays.StayTerms;
import stoa.internal.market.BadInput;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Night;
import stoa.internal.market.Objective;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/** What {@code fit}, {@code backtest} and {@code rates} do with stays. */
public record StayJob(
    StayHistory history,
    HistoryOptions.Stays stays,
    ItemAmounts nightSupplies,
    int skippedRows,
    List<Problem> notes)
    implements PastDemand {
  public static StayJob read(
      StayReader reader, TextSource source, HistoryOptions.Stays stays, Progress progress) {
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
    var notes = new ArrayList<>(read.notes());
    if (stays.asOf() != null && read.unusedStays() > 0) {
      notes.add(
          Problem.of(
              "skipped_on_hand",
              "a row that is skipped takes no room, so if one is a booking on hand, its room is on"
                  + " sale again; fill in its cells, with 0 for an amount that is not known"));
    }
    return new StayJob(
        new StayHistory(
            source.stem(),
            read.items(),
            reader.supply().others() == 0,
            reader.columns().cancelled() != null,
            onHandBy(reader.columns().booking() == null ? stays.asOf() : null, read.stays())),
        stays,
        new ItemAmounts("supply", null, nights),
        read.skippedRows(),
        List.copyOf(notes));
  }

  /** Stays with no day of booking are in the file, so they were booked before it was read. */
  private static List<Stay> onHandBy(@Nullable LocalDate asOf, List<Stay> undated) {
    return undated.stream()
        .map(
            stay ->
                asOf == null || stay.booked().isBefore(asOf.atStartOfDay())
                    ? stay
                    : new Stay(
                        stay.item(),
                        stay.firstNight(),
                        stay.nights(),
                        asOf.minusDays(1).atStartOfDay(),
                        stay.value(),
                        stay.cancelled()))
        .toList();
  }

  @Override
  public History buyers() {
    return history.during(stays.season(), history.startingIn(stays.season()));
  }

  @Override
  public void survey(JsonWriter out) throws IOException {
    List<Stay> all = history.stays();
    var items = new ItemSurvey();
    for (Stay stay : all) {
      for (int night = 0; night < stay.nights() && stay.cancelled() == null; night++) {
        items.add(
            stay.item(),
            stay.firstNight().plusDays(night).toString(),
            stay.value() / stay.nights());
      }
    }
    List<LocalDate> arrivals = all.stream().map(Stay::firstNight).toList();
    items.write(
        out.put("buyers", all.size())
            .put("lastBooked", all.get(all.size() - 1).booked().toLocalDate().toString())
            .put("first", Collections.min(arrivals).toString())
            .put("last", Collections.max(arrivals).toString()));
  }

  @Override
  public Fit fit(FitSettings settings, Progress progress) {
    StayFit fit = fitted(settings, progress);
    return new Fit(
        fit.scenario(), fit.assumptions(), fit.warnings(), new StayFitSummary(fit)::print);
  }

  /**
   * About the memory of a model and its scenario: some for each night sold, and each night on sale.
   */
  double bytesToFit() {
    return 150.0 * history.stays().stream().mapToLong(Stay::nights).sum()
        + 10_000.0 * history.rooms().size() * stays.season().days().size();
  }

  public StayFit fitted(FitSettings settings, Progress progress) {
    progress.reached(0, "");
    return new StayFit(history, terms(settings));
  }

  /** The rates that a mechanism would post on the morning of a fit. */
  public static TodaysRates rates(StayFit fit, Preset preset, JobControl control) {
    StayFit whole = fit.withEarlierArrivals();
    Scenario scenario = whole.scenarioForToday();
    Plan plan = new JobPlanner(control, preset, 1).plan(scenario, control.begin(Stage.PLANNING));
    Progress pricing = control.begin(Stage.PRICING);
    Mechanism mechanism = new MechanismFactory(plan).reporting(pricing).build(preset).mechanism();
    return TodaysRates.of(
        whole, fit.terms().season(), new ItemOutlook(scenario, mechanism, pricing));
  }

  @Override
  public BacktestView backtest(
      FitSettings settings,
      @Nullable Scenario given,
      List<Preset> named,
      String seed,
      BiFunction<Scenario, Progress, Plan> planner,
      JobControl control) {
    Scenario ruled =
        given == null ? null : settings.scale().applyTo(settings.rules().applyTo(given));
    if (ruled != null) {
      LocalDate first = Night.first(ruled);
      BadInput.unless(
          first != null,
          "the scenario's items must be nights, as in a@2017-07-08, to replay stays");
      Problem.unless(
          stays.season().from().equals(first),
          "bad_value",
          "the scenario's times count down to its first night, so {from} must be %s",
          String.valueOf(first));
    }
    StayTerms terms = terms(ruled == null ? settings : settings.aimingAt(ruled.objective()));
    return new StayTrial(new StayBacktest(history, terms, ruled, seed, planner), named)
        .run(notes, skippedRows, control.begin(Stage.REPLAYING));
  }

  private StayTerms terms(FitSettings settings) {
    Elasticity usual =
        settings.rules().objective() == Objective.REVENUE ? Elasticity.AUTO : Elasticity.NONE;
    return new StayTerms(
        stays.season(),
        stays.asOf(),
        stays.asOfNow(),
        nightSupplies,
        settings.rules(),
        settings.scale(),
        requireNonNullElse(stays.elasticity(), usual),
        stays.overbook(),
        stays.rank());
  }
}
