package stoa.internal.market;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Locale;

/** What a scenario's times mean when they come from timestamps. */
public enum Clock {
  /** Seconds since midnight. */
  DAY,
  /** Seconds since Monday's midnight. */
  WEEK;

  /** The first day of the episode that holds this moment. */
  public LocalDate episode(LocalDateTime moment) {
    LocalDate day = moment.toLocalDate();
    return this == DAY ? day : day.with(DayOfWeek.MONDAY);
  }

  public double time(LocalDateTime moment) {
    return Duration.between(episode(moment).atStartOfDay(), moment).toMillis() / 1000.0;
  }

  public int seconds() {
    return (this == DAY ? 1 : 7) * 24 * 3600;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
