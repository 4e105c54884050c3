package stoa;

import java.time.LocalDate;
import java.util.OptionalDouble;

/**
 * What to post for one kind of room on one night: a row of {@link History#rates}.
 *
 * @param rate empty if the night is off sale
 * @param roomsLeft how many more bookings may be taken
 * @param expectedOccupancy the share of all its rooms that guests are expected to take
 */
public record Rate(
    LocalDate date, String room, OptionalDouble rate, int roomsLeft, double expectedOccupancy) {}
