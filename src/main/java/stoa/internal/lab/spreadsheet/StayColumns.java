package stoa.internal.lab.spreadsheet;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import stoa.internal.files.Problem;

/**
 * Which columns of a history of stays mean what.
 *
 * @param end the day of leaving, whose night is not part of the stay
 * @param nights instead of {@code end}: a heading, or several to add up as {@code A+B}
 * @param booked when the stay was booked: a heading, or two as {@code DATE+TIME}
 * @param daysAhead instead of {@code booked}: the days from the booking to the start
 * @param perNight whether the value is the rate of one room for one night
 * @param cancelled the day on which a stay was cancelled, empty for one that was not
 * @param rooms how many rooms a row is for; null for one each
 * @param code rows that agree here are one booking
 */
public record StayColumns(
    String start,
    @Nullable String end,
    @Nullable String nights,
    @Nullable String booked,
    @Nullable String daysAhead,
    String item,
    String value,
    boolean perNight,
    @Nullable String cancelled,
    @Nullable String rooms,
    @Nullable String code) {
  public StayColumns {
    Problem.unless(
        (end == null) != (nights == null),
        "no_length_column",
        "{start} needs either {end} or {nights}");
    Problem.unless(
        booked == null || daysAhead == null,
        "no_booking_column",
        "{start} takes either {booked}, or {time} with {countdown} for the days ahead");
  }

  String length() {
    return end != null ? end : requireNonNull(nights);
  }

  /** Null if the file does not say when stays were booked. */
  public @Nullable String booking() {
    return booked != null ? booked : daysAhead;
  }
}
