package stoa.internal.lab.history;

import java.time.LocalDate;
import java.time.LocalDateTime;

/**
 * A past booking of one item for a run of nights.
 *
 * @param booked on the seller's clock; midnight if only the day is known
 * @param value of the whole stay
 */
public record Stay(
    String item, LocalDate firstNight, int nights, LocalDateTime booked, double value) {}
