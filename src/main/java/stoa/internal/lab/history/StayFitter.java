package stoa.internal.lab.history;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import stoa.internal.market.BadInput;
import stoa.internal.market.BundleValue;
import stoa.internal.market.BuyerType;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Limits;
import stoa.internal.market.Money;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;
import stoa.internal.market.Window;

/**
 * Makes a scenario of the stays expected in a season: an item for each night of each room, a window
 * for each week or more of booking, and a type for each stay at each of a few values.
 */
public final class StayFitter {
  /** Before the season, weeks are joined until a window has this share of the buyers. */
  private static final double LEAST_SHARE = 0.2;

  /** A stay's values lie evenly within this share of its own. */
  private static final double SPREAD = 0.2;

  /** The same for its days ahead. */
  private static final double TIME_SPREAD = 0.6;

  private static final int MOST_VALUES = 3;

  /** A stay gets fewer values if the scenario would have more types than this. */
  private static final int AMPLE_TYPES = 100_000;

  private final StayHistory past;
  private final Season season;
  private final StayForecast forecast;
  private final NightItems nights;
  private final int values;

  public StayFitter(StayHistory past, Season season) {
    this.past = past;
    this.season = season;
    forecast = new StayForecast(past, season);
    BadInput.unless(
        !forecast.stays.isEmpty(),
        "no past stay starts on the weekdays from " + season.name() + "; use a longer history");
    nights =
        new NightItems(
            past.rooms(),
            season,
            forecast.stays.stream().map(StayForecast.Expected::stay).toList());
    values = Math.max(1, Math.min(MOST_VALUES, AMPLE_TYPES / forecast.stays.size()));
    Fitter.checkLimit(
        "edges",
        values * forecast.stays.stream().mapToLong(each -> each.stay().nights()).sum(),
        Limits.EDGES,
        "use a shorter season");
  }

  public List<String> assumptions() {
    return forecast.assumptions();
  }

  public Scenario fit(RuleSettings rules, Progress progress) {
    int close = -season.days().size();
    // Week 0 is the last before the season. A booking made after it closes counts in its last
    // week.
    NavigableMap<Integer, List<StayForecast.Expected>> byWeek =
        variants().stream()
            .collect(
                Collectors.groupingBy(
                    each -> week(Math.max(close + 1, season.daysAhead(each.stay().booked()))),
                    TreeMap::new,
                    Collectors.toList()));
    double all = buyers(forecast.stays);
    double chance = StepCounts.chanceForStays(all);
    var periods = new ArrayList<DemandPeriod>();
    var gathered = new ArrayList<StayForecast.Expected>();
    int from = 7 * (byWeek.lastKey() + 1);
    long steps = 0;
    for (int week : byWeek.descendingKeySet()) {
      gathered.addAll(requireNonNull(byWeek.get(week)));
      boolean last = week == byWeek.firstKey();
      if (last || week <= 0 || buyers(gathered) >= LEAST_SHARE * all) {
        progress.reached(steps * chance / all / 2, "");
        // A busy season runs ahead of the clock; spare steps at the end keep the market open for
        // it.
        int repeat = (int) Math.ceil(buyers(gathered) / chance + (last ? 8 + all / 10 : 0));
        steps += repeat;
        Fitter.checkLimit("steps", steps, Limits.STEPS, "use a shorter season");
        var window = new Window(from, last ? close : 7 * week);
        periods.add(
            new DemandPeriod(
                "window-" + (periods.size() + 1), repeat, types(gathered, repeat), window));
        gathered.clear();
        from = 7 * week;
      }
    }
    String description =
        "Stays that start from %s, fitted to past ones. Times are days before %s. %s A price paid that stands in for a value is a lower bound on it."
            .formatted(season.name(), season.from(), String.join(" ", assumptions()));
    Scenario ruled =
        rules.applyTo(new Scenario(past.name(), description, nights.items, periods, null));
    return ruled.with(rules.forFit(past.coinage(ruled.items())));
  }

  /**
   * Each stay a few times over, a little dearer or cheaper and booked a little sooner or later, as
   * no two years are alike. Without that, prices would be cut to fit each past guest.
   */
  private List<StayForecast.Expected> variants() {
    var variants = new ArrayList<StayForecast.Expected>();
    int turn = 0;
    for (StayForecast.Expected each : forecast.stays) {
      Stay stay = each.stay();
      LocalDateTime start = stay.firstNight().atStartOfDay();
      long ahead = Math.max(0, Duration.between(stay.booked(), start).toSeconds());
      turn++;
      for (int at = 0; at < values; at++) {
        double value = stay.value() * (1 + SPREAD * offset(at));
        // Turning the order keeps the value apart from the time.
        long sooner = Math.round(ahead * TIME_SPREAD * offset((at + turn) % values));
        variants.add(
            new StayForecast.Expected(
                new Stay(
                    stay.item(),
                    stay.firstNight(),
                    stay.nights(),
                    stay.booked().minusSeconds(sooner),
                    Math.min(Limits.VALUE, Money.round(value, Money.decimals(value, 4)))),
                each.count() / values));
      }
    }
    return variants;
  }

  /** Evenly spread from -1 to 1, with a mean of 0. */
  private double offset(int variant) {
    return (2.0 * variant + 1 - values) / values;
  }

  private static int week(double daysAhead) {
    return (int) Math.ceil(daysAhead / 7) - 1;
  }

  private static double buyers(List<StayForecast.Expected> stays) {
    return stays.stream().mapToDouble(StayForecast.Expected::count).sum();
  }

  private List<BuyerType> types(List<StayForecast.Expected> stays, int steps) {
    var counts =
        new TreeMap<BundleValue, Double>(
            Comparator.<BundleValue>comparingInt(wish -> wish.items().item(0))
                .thenComparingInt(wish -> wish.items().size())
                .thenComparingDouble(BundleValue::value));
    for (StayForecast.Expected each : stays) {
      counts.merge(
          new BundleValue(nights.of(each.stay()), each.stay().value()), each.count(), Double::sum);
    }
    var types = new ArrayList<BuyerType>();
    counts.forEach(
        (wish, count) ->
            types.add(
                new BuyerType(
                    String.valueOf(types.size() + 1),
                    new BigDecimal(count / steps, Fitter.CHANCES).doubleValue(),
                    BuyerValues.of(wish.items(), wish.value()))));
    return types;
  }
}
