package stoa.internal.lab.history;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Limits;

/**
 * The stays to expect in a season. Each day borrows the stays of some past days, with their lengths
 * and their days ahead: the same weekday last year and in the two weeks on either side, or failing
 * that in the latest weeks. Several days smooth out chance; their rates are brought to the level of
 * the nearest, so that they do not smooth out the season.
 */
public final class StayForecast {
  private static final int NEIGHBOURS = 2;
  private static final int RECENT_WEEKS = 5;

  /** With fewer stays in its five weeks, last year is taken to be missing. */
  private static final int LEAST_STAYS = 3;

  /** A stay, and how many like it are expected. */
  record Expected(Stay stay, double count) {}

  final List<Expected> stays = new ArrayList<>();
  private final StaysByDay past;
  private final @Nullable YearlyTrend trend;
  private final List<LocalDate> byLastYear = new ArrayList<>();
  private final List<LocalDate> byRecentWeeks = new ArrayList<>();

  /** From stays that all start before the season. */
  public StayForecast(StayHistory history, Season season) {
    past = new StaysByDay(history.stays());
    trend = YearlyTrend.of(past);
    for (LocalDate day : season.days()) {
      long years = periodsBack(day, YearlyTrend.YEAR);
      LocalDate same = day.minusDays(years * YearlyTrend.YEAR);
      if (past.covers(same) && past.around(same, 7 * NEIGHBOURS + 3).size() >= LEAST_STAYS) {
        byLastYear.add(day);
        borrowLastYear(day, same, years);
      } else {
        byRecentWeeks.add(day);
        borrowRecentWeeks(day);
      }
      Fitter.checkLimit("types", stays.size(), Limits.EDGES / 10, "use a shorter season");
    }
  }

  /** How many periods of this length lead from a day back to the end of the history or before. */
  private long periodsBack(LocalDate day, int length) {
    return (ChronoUnit.DAYS.between(past.last, day) + length - 1) / length;
  }

  private void borrowLastYear(LocalDate day, LocalDate same, long years) {
    var weights = new TreeMap<LocalDate, Integer>();
    for (int week = -NEIGHBOURS; week <= NEIGHBOURS; week++) {
      weights.put(same.plusWeeks(week), NEIGHBOURS + 1 - Math.abs(week));
    }
    borrow(
        day,
        weights,
        past.level(same) * (trend == null ? 1 : StrictMath.pow(trend.rates(), (double) years)),
        trend == null ? 1 : StrictMath.pow(trend.volume(), (double) years));
  }

  private void borrowRecentWeeks(LocalDate day) {
    LocalDate latest = day.minusWeeks(periodsBack(day, 7));
    var weights = new TreeMap<LocalDate, Integer>();
    for (int week = 0; week < RECENT_WEEKS; week++) {
      weights.put(latest.minusWeeks(week), RECENT_WEEKS - week);
    }
    if (!past.covers(latest)) {
      // Less than a week of history has no such weekday, so all of its days stand in.
      past.first.datesUntil(past.last.plusDays(1)).forEach(each -> weights.put(each, 1));
    }
    borrow(day, weights, past.level(past.last.minusDays(3)), 1);
  }

  private void borrow(LocalDate day, Map<LocalDate, Integer> weights, double level, double volume) {
    weights.keySet().removeIf(source -> !past.covers(source));
    double total = weights.values().stream().mapToInt(Integer::intValue).sum();
    weights.forEach(
        (source, weight) -> {
          for (Stay stay : past.around(source, 0)) {
            var moved =
                new Stay(
                    stay.item(),
                    day,
                    stay.nights(),
                    stay.booked().plusDays(ChronoUnit.DAYS.between(source, day)),
                    stay.value() * level / past.level(source));
            stays.add(new Expected(moved, volume * weight / total));
          }
        });
  }

  /** Which past days were used, and what was assumed of the change since. */
  public List<String> assumptions() {
    var sentences = new ArrayList<String>();
    if (!byLastYear.isEmpty()) {
      sentences.add(
          "Used last year's same weekdays, and two weeks on either side, for %s."
              .formatted(days(byLastYear, byRecentWeeks)));
      sentences.add(
          trend != null
              ? trend.sentence()
              : "Assumed last year's rates and bookings, as too few stays show how they have"
                  + " changed.");
    }
    if (!byRecentWeeks.isEmpty()) {
      LocalDate from =
          Collections.max(List.of(past.first, past.last.minusDays(7 * RECENT_WEEKS - 1)));
      sentences.add(
          "Used recent weeks (%s to %s) for %s, as the history lacks last year's; a change of season is not foreseen."
              .formatted(from, past.last, days(byRecentWeeks, byLastYear)));
    }
    return sentences;
  }

  private static String days(List<LocalDate> days, List<LocalDate> others) {
    return others.isEmpty()
        ? "every day"
        : days.size() == 1
            ? days.get(0).toString()
            : "%s days from %s to %s"
                .formatted(days.size(), days.get(0), days.get(days.size() - 1));
  }
}
