package stoa.internal.trading.shop;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.function.LongToIntFunction;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.Times;
import stoa.internal.market.BadInput;
import stoa.internal.market.Clock;
import stoa.internal.market.Scenario;
import stoa.internal.market.Timetable;

/**
 * Which of a scenario's steps an instant falls in. The answer never goes down as time goes on. It
 * is told the time, and reads no clock.
 */
public final class ShopClock {
  public static final long NEVER = Long.MAX_VALUE;

  private static final double DAY_MS = 86_400_000;

  /** Some 35,000 years. */
  private static final long HORIZON_MS = 1L << 50;

  private final LongToIntFunction steps;

  /** The zone in which nights end; null if the shop has none, or no nights. */
  private final @Nullable ZoneId nightZone;

  /**
   * Creates it.
   *
   * @throws BadInput if the scenario's times cannot follow the calendar
   */
  public ShopClock(ShopHours hours, Scenario scenario) {
    nightZone =
        hours.zone() == null || scenario.nights().isEmpty() ? null : Times.zone(hours.zone());
    if (hours.opensAt() != null && hours.closesAt() != null) {
      steps = even(hours.opensAt(), hours.closesAt(), scenario.steps());
    } else if (hours.date() != null && hours.zone() != null) {
      steps = calendar(Times.date(hours.date()), Times.zone(hours.zone()), scenario);
    } else {
      steps = time -> 1;
    }
  }

  private static LongToIntFunction even(long opensAt, long closesAt, int count) {
    return time ->
        time >= closesAt
            ? count + 1
            : time <= opensAt
                ? 1
                : Math.min(
                    count,
                    1 + (int) ((double) (time - opensAt) * count / (double) (closesAt - opensAt)));
  }

  private static LongToIntFunction calendar(LocalDate date, ZoneId zone, Scenario scenario) {
    BadInput.unless(
        !scenario.buyers().isEmpty()
            && scenario.buyers().stream().allMatch(period -> period.window() != null),
        "a date needs a scenario whose buyers all have from and to; give opensAt and closesAt"
            + " instead");
    var timetable = new Timetable(scenario);
    Clock clock = scenario.clock();
    BadInput.unless(
        timetable.countsDown() == (clock == null),
        "to follow the calendar, times must rise by a clock of day or week, or have no clock and"
            + " count down in days; give opensAt and closesAt instead");
    LocalDateTime origin =
        (clock == null ? date : clock.episode(date.atStartOfDay())).atStartOfDay();
    double unitMs = clock == null ? -DAY_MS : 1000;
    return time ->
        timetable.stepAt(
            (double) Duration.between(origin, wallClock(time, zone)).toMillis() / unitMs);
  }

  /** The time on the wall, which stands still through an hour that comes for the second time. */
  private static LocalDateTime wallClock(long time, ZoneId zone) {
    Instant instant = Instant.ofEpochMilli(time);
    LocalDateTime wall = LocalDateTime.ofInstant(instant, zone);
    ZoneOffsetTransition change = zone.getRules().getTransition(wall);
    return change != null && !instant.isBefore(change.getInstant())
        ? change.getDateTimeBefore().minusNanos(1_000_000)
        : wall;
  }

  /** The step at a time in milliseconds since 1970; one past the last once all are over. */
  public int stepAt(long time) {
    return steps.applyAsInt(time);
  }

  /** The date at a time, if nights end by it. */
  public @Nullable LocalDate dateAt(long time) {
    return nightZone == null ? null : wallClock(time, nightZone).toLocalDate();
  }

  /** When the present night ends, or {@link #NEVER}. */
  long endOfDay(long now) {
    return nightZone == null
        ? NEVER
        : wallClock(now, nightZone)
            .toLocalDate()
            .plusDays(1)
            .atStartOfDay(nightZone)
            .toInstant()
            .toEpochMilli();
  }

  /** The first moment after {@code now} at which this step is over, or {@link #NEVER}. */
  long endOf(int step, long now) {
    long over = now + HORIZON_MS;
    if (stepAt(over) <= step) {
      return NEVER;
    }
    for (long within = now; over - within > 1; ) {
      long middle = within + (over - within) / 2;
      if (stepAt(middle) > step) {
        over = middle;
      } else {
        within = middle;
      }
    }
    return over;
  }
}
