package stoa.internal.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.mechanism.Schedule;
import stoa.internal.market.BadInput;
import stoa.internal.market.Clock;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Money;
import stoa.internal.market.Names;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.market.Timetable;
import stoa.internal.market.Window;

/**
 * A price schedule for people, as CSV: a row for each item, interval of time and range of units
 * left, with equal rows merged. An interval has the prices of its middle.
 */
public final class TimePriceTable {
  /**
   * In place of a length: an interval for each step, which gives the prices that a shop charges.
   */
  public static final String EVERY_STEP = "step";

  private static final int MOST_INTERVALS = 10_000;
  private static final int MOST_ROWS_AN_ITEM = 1_000_000;

  /** A period is cut so that no interval has much over this share of the steps. */
  private static final int PARTS = 12;

  private static final Pattern LENGTH = Pattern.compile("(\\d{1,15}(?:\\.\\d{1,9})?)([smhd]?)");

  private record Interval(double from, double to, int step) {}

  /** Some numbers of units left that share a price. */
  private record Band(int least, int most, double price) {}

  private record Row(double from, double to, Band band) {}

  private final Scenario scenario;
  private final boolean timed;
  private final List<Interval> intervals;

  /**
   * Cuts a scenario's time, or its steps if it has no times.
   *
   * @param every an interval's length, such as {@code 30m} or {@code 7}; null to suit the scenario
   */
  public TimePriceTable(Scenario scenario, @Nullable String every) {
    this.scenario = scenario;
    timed =
        !scenario.buyers().isEmpty()
            && scenario.buyers().stream().allMatch(period -> period.window() != null);
    Clock clock = timed ? scenario.clock() : null;
    boolean bySteps = EVERY_STEP.equals(every);
    double[] cuts =
        bySteps
            ? (timed ? stepCuts() : evenCuts(1))
            : every != null
                ? evenCuts(length(every))
                : clock != null ? evenCuts(clock == Clock.DAY ? 3600 : 6 * 3600) : periodCuts();
    DoubleToIntFunction stepAt = timed ? new Timetable(scenario)::stepAt : step -> (int) step;
    double closing = clock == null ? 0 : Math.ceil(spans().get(scenario.buyers().size() - 1).to());
    intervals =
        IntStream.range(1, cuts.length)
            .mapToObj(
                at ->
                    new Interval(
                        cuts[at - 1],
                        clock != null ? Math.min(cuts[at], closing) : cuts[at],
                        Math.min(
                            scenario.steps(),
                            stepAt.applyAsInt(
                                bySteps && clock != null
                                    ? cuts[at - 1]
                                    : (cuts[at - 1] + cuts[at]) / 2))))
            .filter(interval -> interval.step() > 0)
            .toList();
  }

  /** Whether the table for {@link #EVERY_STEP} is sure to be of a size that a spreadsheet opens. */
  public static boolean canListSteps(Scenario scenario) {
    return scenario.steps() <= MOST_INTERVALS
        && scenario.steps() * scenario.items().stream().mapToLong(Item::supply).sum()
            <= MOST_ROWS_AN_ITEM / 2;
  }

  /**
   * When each step starts. By a clock that is the next whole second, and midnight for the first.
   */
  private double[] stepCuts() {
    BadInput.unless(
        scenario.steps() <= MOST_INTERVALS,
        "that makes more than " + MOST_INTERVALS + " intervals; give a longer --every");
    DoubleStream.Builder cuts = DoubleStream.builder();
    for (DemandPeriod period : scenario.buyers()) {
      Window span = requireNonNull(period.window());
      for (int step = 0; step < period.repeat(); step++) {
        cuts.add(span.from() + (span.to() - span.from()) * step / period.repeat());
      }
      cuts.add(span.to());
    }
    boolean byClock = scenario.clock() != null;
    double[] distinct =
        cuts.build()
            .map(cut -> Money.round(cut, 6))
            .map(cut -> byClock ? Math.ceil(cut) : cut)
            .distinct()
            .toArray();
    if (distinct.length == 1) {
      return new double[] {distinct[0], distinct[0]};
    }
    distinct[0] = byClock ? Math.min(0, distinct[0]) : distinct[0];
    return distinct;
  }

  private double length(String text) {
    Matcher parts = LENGTH.matcher(text);
    BadInput.unless(
        parts.matches() && Double.parseDouble(parts.group(1)) > 0,
        "--every: "
            + Names.quote(text)
            + " is not a length; write a number above 0, or as in 30m, 2h, 1d or step");
    double number = Double.parseDouble(parts.group(1));
    String unit = parts.group(2);
    BadInput.unless(
        unit.isEmpty() || (timed && scenario.clock() != null),
        "--every: this scenario has no clock, so give a plain number in its own "
            + (timed ? "time" : "steps"));
    BadInput.unless(
        timed || number == Math.rint(number), "--every must be a whole number of steps");
    return number
        * switch (unit) {
          case "m" -> 60;
          case "h" -> 3600;
          case "d" -> 86_400;
          default -> 1;
        };
  }

  /** Where each period starts and ends: in time, or else in steps. */
  private List<Window> spans() {
    var spans = new ArrayList<Window>();
    int step = 1;
    for (DemandPeriod period : scenario.buyers()) {
      spans.add(timed ? requireNonNull(period.window()) : new Window(step, step + period.repeat()));
      step += period.repeat();
    }
    return spans;
  }

  /** Times are cut at multiples of the length, and steps from the first. */
  private double[] evenCuts(double length) {
    List<Window> spans = spans();
    double from = timed ? spans.get(0).from() : 0;
    double to = timed ? spans.get(spans.size() - 1).to() : scenario.steps();
    int direction = to < from ? -1 : 1;
    double first = Math.floor(direction * from / length);
    double count = Math.max(1, Math.ceil(direction * to / length) - first);
    BadInput.unless(
        count <= MOST_INTERVALS,
        "that makes more than " + MOST_INTERVALS + " intervals; give a longer --every");
    return IntStream.rangeClosed(0, (int) count)
        .mapToDouble(at -> Money.round(direction * (first + at) * length, 9) + 0.0)
        .map(cut -> timed ? cut : Math.min(cut, to) + 1)
        .toArray();
  }

  private double[] periodCuts() {
    List<Window> spans = spans();
    DoubleStream.Builder cuts = DoubleStream.builder();
    for (int at = 0; at < spans.size(); at++) {
      Window span = spans.get(at);
      double length = span.to() - span.from();
      double parts =
          Math.min(
              Math.floor(Math.abs(length)),
              Math.ceil(
                  (double) PARTS
                      * scenario.buyers().get(at).repeat()
                      / Math.max(1, scenario.steps())));
      cuts.add(span.from());
      for (int part = 1; part < parts; part++) {
        cuts.add(span.from() + Math.rint(length * part / parts));
      }
      cuts.add(span.to());
    }
    double[] distinct = cuts.build().distinct().toArray();
    return distinct.length == 1 ? new double[] {distinct[0], distinct[0]} : distinct;
  }

  /** Writes the table. A row with no price is for an item that is then not on sale. */
  public void write(Schedule schedule, Writer out) throws IOException {
    var csv =
        new Csv(
            out,
            "item",
            timed ? "from" : "first_step",
            timed ? "to" : "last_step",
            "min_units_left",
            "max_units_left",
            "price");
    for (int item = 0; item < scenario.items().size(); item++) {
      List<Row> rows = rows(schedule, item);
      int decimals =
          rows.stream()
              .mapToDouble(row -> row.band().price())
              .filter(Double::isFinite)
              .mapToInt(price -> Money.decimal(price).scale())
              .reduce(Math.max(0, Money.decimal(scenario.rules().tick()).scale()), Math::max);
      for (Row row : rows) {
        double price = row.band().price();
        csv.row(
            scenario.item(item).id(),
            time(row.from()),
            time(timed ? row.to() : row.to() - 1),
            row.band().least(),
            row.band().most(),
            price == PriceList.NOT_OFFERED
                ? null
                : Money.decimal(price)
                    .setScale(decimals == 1 ? 2 : decimals, RoundingMode.UNNECESSARY));
      }
    }
  }

  private Object time(double time) {
    return timed && scenario.clock() != null ? Times.text(time, scenario.clock()) : (Object) time;
  }

  private List<Row> rows(Schedule schedule, int item) {
    var rows = new ArrayList<Row>();
    Map<Band, Integer> before = Map.of();
    for (Interval interval : intervals) {
      var now = new HashMap<Band, Integer>();
      for (Band band : bands(schedule, interval.step(), item)) {
        int row = before.getOrDefault(band, rows.size());
        if (row == rows.size()) {
          rows.add(new Row(interval.from(), interval.to(), band));
        } else {
          rows.set(row, new Row(rows.get(row).from(), interval.to(), band));
        }
        now.put(band, row);
      }
      before = now;
      BadInput.unless(
          rows.size() <= MOST_ROWS_AN_ITEM,
          "an item would have over a million rows; give a longer --every, or a tick");
    }
    return rows;
  }

  private List<Band> bands(Schedule schedule, int step, int item) {
    var bands = new ArrayList<Band>();
    int supply = scenario.item(item).supply();
    if (supply > 0
        && scenario.listing().restrict(step, unused -> 0).price(item) == PriceList.NOT_OFFERED) {
      return List.of(new Band(1, supply, PriceList.NOT_OFFERED));
    }
    for (int units = supply; units >= 1; ) {
      int most = units;
      double price = schedule.price(step, item, most);
      do {
        units--;
      } while (units >= 1 && schedule.price(step, item, units) == price);
      bands.add(new Band(units + 1, most, price));
    }
    return bands;
  }
}
