package stoa.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import stoa.internal.engine.mechanism.Schedule;
import stoa.internal.engine.preset.BuiltMechanism;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.Preset;
import stoa.internal.files.Presets;
import stoa.internal.files.PriceTable;
import stoa.internal.files.TimePriceTable;
import stoa.internal.lab.report.Figures;
import stoa.internal.lab.report.RateCalendar;
import stoa.internal.lab.report.StepReport;
import stoa.internal.market.BadInput;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Learner;
import stoa.internal.market.Names;
import stoa.internal.market.PostedLottery;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;
import stoa.internal.market.Selling;
import stoa.internal.market.Stock;

@Command(
    name = "prices",
    description =
        "Explain one step's prices, print a whole schedule as CSV, or show nights as a calendar.",
    footer =
        "%nExamples:%n  stoa prices seven-eighths --step 3 --sold a%n  stoa prices hotel-night"
            + " --table > prices.csv%n  stoa prices hotel-week")
final class PricesCommand extends FileCommand {
  private static final String WHAT_TO_SHOW = "give either --step T or --table, or --by-time";

  @Parameters(paramLabel = "SCENARIO", description = SCENARIO)
  String reference;

  @Option(names = "--step", paramLabel = "T", description = "The step to explain, from 1.")
  @Nullable Integer step;

  @Option(names = "--sold", paramLabel = "a,b,b", description = "The units that are gone by then.")
  List<String> sold = new ArrayList<>();

  @Option(
      names = "--table",
      description = "Print the price for every step, item and number of units left.")
  boolean table;

  @Option(
      names = "--by-time",
      description = "Print a shorter table: by interval of time, with equal rows merged.")
  boolean byTime;

  @Option(
      names = "--every",
      paramLabel = "LENGTH",
      description =
          "The intervals of --by-time: 30m, 2h, 1d, a number in the scenario's own time, or step"
              + " for each change of price.")
  @Nullable String every;

  @Option(
      names = "--mechanism",
      paramLabel = "NAME",
      description =
          "A preset or a preset file (default: pivotal, auto for revenue or price rules, and"
              + " forecast for --table).")
  @Nullable String mechanism;

  @Option(
      names = "--seed",
      hidden = true,
      description = "A lottery is shown whole, so no draw is made.")
  long seed;

  @Option(
      names = "--csv",
      paramLabel = "FILE",
      description = "Write the rate calendar of a scenario of nights; - for standard output.")
  @Nullable OutputFile csv;

  @Option(names = "--json", description = "Print one JSON document.")
  boolean json;

  @Mixin PlanOptions planning;

  @Override
  void run() throws IOException {
    byTime |= every != null;
    table |= byTime;
    boolean calendar = !table && step == null;
    BadInput.unless(!table || step == null, WHAT_TO_SHOW);
    BadInput.unless(
        calendar || csv == null, "--csv is for the rate calendar, without --step or --table");
    BadInput.unless(
        !table || (sold.isEmpty() && !json),
        "--table prints every stock as CSV, so it takes neither --sold nor --json");
    Preset named = mechanism == null ? null : preset(mechanism);
    Scenario scenario = scenario(reference).aimingAt(planning.objective);
    Preset preset =
        named != null ? named : table ? Presets.named("forecast") : Presets.defaultFor(scenario);
    if (calendar) {
      showCalendar(scenario, preset);
      return;
    }
    if (step != null) {
      explain(scenario, preset, step);
      return;
    }
    TimePriceTable shorter = byTime ? new TimePriceTable(scenario, every) : null;
    BuiltMechanism built = build(new MechanismFactory(planning.plan(scenario, this)), preset);
    if (!(built.mechanism() instanceof Schedule schedule)) {
      throw new Inapplicable(
          "the prices of "
              + built.preset().name()
              + " depend on the whole stock, on earlier sales or on a draw, so they have no table;"
              + " use forecast, bid-price, balanced, fixed or greedy");
    }
    if (schedule.isGuide()) {
      warn(
          "buyers choose among items, so the prices posted also heed the other items' stocks; the"
              + " table is for their usual stocks");
    }
    // A bar would be mixed into a table that goes to the terminal too.
    try (TerminalBar bar =
        TerminalBar.wantedBesideOutput() ? new TerminalBar("writing", err()) : null) {
      Schedule watched = bar == null ? schedule : watched(schedule, bar, scenario.steps());
      if (shorter == null) {
        PriceTable.write(scenario, watched, out());
      } else {
        shorter.write(watched, out());
      }
    }
  }

  private BuiltMechanism build(MechanismFactory factory, Preset preset) {
    return withProgress("pricing", progress -> factory.reporting(progress).build(preset));
  }

  private static Schedule watched(Schedule schedule, Progress progress, int steps) {
    return (step, item, units) -> {
      if (units == 1) {
        progress.reached((double) step / steps, "");
      }
      return schedule.price(step, item, units);
    };
  }

  private void showCalendar(Scenario scenario, Preset preset) throws IOException {
    BadInput.unless(RateCalendar.suits(scenario), WHAT_TO_SHOW);
    BadInput.unless(sold.isEmpty(), "--sold needs --step");
    boolean piped = OutputFile.check(json, Arrays.asList(csv), Arrays.asList(reference, mechanism));
    var factory = new MechanismFactory(planning.plan(scenario, this));
    BuiltMechanism built = build(factory, preset);
    RateCalendar rates =
        withProgress("simulating", bar -> new RateCalendar(scenario, built.mechanism(), bar));
    write(csv, rates::csv);
    if (json) {
      printJson(
          out ->
              rates.json(
                  out.put("mechanism", built.preset().name())
                      .put("objective", scenario.objective().label())));
    } else if (!piped) {
      say(
          "%s, for %s, by %s\n",
          Names.plain(scenario.name()),
          scenario.objective().label(),
          Names.plain(built.preset().name()));
      rates.print(out());
    }
  }

  private void explain(Scenario scenario, Preset preset, int step) {
    BadInput.unless(
        step >= 1 && step <= scenario.steps(),
        "there is no step "
            + step
            + "; steps count from 1, and the scenario has "
            + scenario.steps());
    Stock stock = stock(scenario);
    var factory = new MechanismFactory(planning.plan(scenario, this));
    BuiltMechanism built = build(factory, preset);
    var report =
        new StepReport(
            scenario,
            step,
            stock,
            factory.chances(built.preset(), step, stock),
            PostedLottery.of(built.mechanism().lottery(step, stock), scenario.listing().at(step)));
    OptionalDouble guarantee = factory.guarantee(preset);
    if (json) {
      printJson(
          out ->
              report.json(out.put("mechanism", built.preset().name()).put("guarantee", guarantee)));
      return;
    }
    say(
        "%s, step %s of %s (%s), by %s\n",
        Names.plain(scenario.name()),
        step,
        scenario.steps(),
        Names.plain(scenario.buyerAt(step).id()),
        Names.plain(built.preset().name()));
    report.print(out());
    guarantee.ifPresent(
        share -> out().println("\nproved share of the LP bound: " + Figures.guarantee(share)));
    if (!factory.caveat(built.preset()).isEmpty()) {
      out().println(factory.caveat(built.preset()));
    }
    if (built.mechanism() instanceof Learner) {
      out().println("these are its prices before it has learned anything; sales would move them");
    }
    if (!built.note().isEmpty()) {
      out().println(Names.plain(built.note()));
    }
  }

  private Stock stock(Scenario scenario) {
    var selling = new Selling(scenario);
    // An id that holds a comma can be given in a --sold of its own.
    sold.stream()
        .flatMap(
            list ->
                scenario.find(list) >= 0
                    ? Stream.of(list)
                    : Pattern.compile("\\s*,\\s*").splitAsStream(list).filter(id -> !id.isEmpty()))
        .forEach(
            id -> {
              int item = scenario.require(id);
              BadInput.unless(
                  selling.stock().units(item) > 0,
                  "--sold names "
                      + Names.quote(id)
                      + " more often than its supply of "
                      + scenario.item(item).supply());
              selling.restock(item, -1);
            });
    return selling.stock();
  }
}
