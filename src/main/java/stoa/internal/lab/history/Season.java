package stoa.internal.lab.history;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BadInput;
import stoa.internal.market.Clock;
import stoa.internal.market.Names;

/** The first nights of the stays that a market sells, both ends included. */
public record Season(LocalDate from, LocalDate to) {
  private static final int MOST_DAYS = 1000;

  public Season {
    BadInput.unless(!to.isBefore(from), "--to %s is before --from %s".formatted(to, from));
    BadInput.unless(
        ChronoUnit.DAYS.between(from, to) < MOST_DAYS,
        "--from and --to span more than " + MOST_DAYS + " days; sell a shorter season");
  }

  public static Season parse(@Nullable String from, @Nullable String to) {
    if (from == null || to == null) {
      throw new BadInput(
          "--start needs --from and --to, the first and the last day on which a stay may start");
    }
    return new Season(date("--from", from), date("--to", to));
  }

  private static LocalDate date(String flag, String text) {
    try {
      return LocalDate.parse(text.strip());
    } catch (DateTimeException noDate) {
      throw new BadInput(flag + ": " + Names.quote(text) + " is not a date such as 2017-07-08");
    }
  }

  boolean holds(LocalDate day) {
    return !day.isBefore(from) && !day.isAfter(to);
  }

  List<LocalDate> days() {
    return from.datesUntil(to.plusDays(1)).toList();
  }

  /** The market's time: days before the midnight at which {@code from} begins. It counts down. */
  double daysAhead(LocalDateTime moment) {
    return (double) Duration.between(moment, from.atStartOfDay()).toSeconds() / Clock.DAY.seconds();
  }

  public String name() {
    return from + " to " + to;
  }
}
