package stoa.internal.lab.history;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A past booking of one item for a run of nights. Its <em>days</em> count from 1970.
 *
 * @param booked on the seller's clock; midnight if only the day is known
 * @param value of the whole stay
 * @param cancelled null if it stands
 */
public record Stay(
    String item,
    LocalDate firstNight,
    int nights,
    LocalDateTime booked,
    double value,
    @Nullable LocalDate cancelled) {
  public Stay(String item, LocalDate firstNight, int nights, LocalDateTime booked, double value) {
    this(item, firstNight, nights, booked, value, null);
  }

  public int firstDay() {
    return (int) firstNight.toEpochDay();
  }

  public IntStream days() {
    return IntStream.range(firstDay(), firstDay() + nights);
  }

  public int bookedDay() {
    return (int) booked.toLocalDate().toEpochDay();
  }

  /** The day of its cancellation, or else of its booking. */
  public int lastChangeDay() {
    return cancelled == null ? bookedDay() : (int) cancelled.toEpochDay();
  }

  /** 0 for a stay that was entered after it began. */
  public int daysAhead() {
    return Math.max(0, firstDay() - bookedDay());
  }

  /** As it stood on the morning of a day. */
  public Stay asOf(LocalDate day) {
    return cancelled == null || cancelled.isBefore(day)
        ? this
        : new Stay(item, firstNight, nights, booked, value);
  }
}
