package stoa.internal.lab.history;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import stoa.internal.files.Problem;
import stoa.internal.market.Clock;

/** The first nights of the stays that a market sells, both ends included. */
public record Season(LocalDate from, LocalDate to) {
  public static final int MOST_DAYS = 1000;

  public Season {
    Problem.unless(!to.isBefore(from), "bad_value", "{to} %s is before {from} %s", to, from);
    Problem.unless(
        ChronoUnit.DAYS.between(from, to) < MOST_DAYS,
        "bad_value",
        "{from} and {to} span more than %s days; sell a shorter season",
        MOST_DAYS);
  }

  public boolean holds(LocalDate day) {
    return !day.isBefore(from) && !day.isAfter(to);
  }

  public List<LocalDate> days() {
    return from.datesUntil(to.plusDays(1)).toList();
  }

  /** The market's time: days before the midnight at which {@code from} begins. It counts down. */
  public double daysAhead(LocalDateTime moment) {
    return (double) Duration.between(moment, from.atStartOfDay()).toSeconds() / Clock.DAY.seconds();
  }

  public String name() {
    return from + " to " + to;
  }
}
