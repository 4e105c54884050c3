package stoa.internal.lab.spreadsheet;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.Problem;
import stoa.internal.lab.history.Stay;
import stoa.internal.market.Money;

/** Adds up the rows of one booking, and then makes a stay of each of its rooms. */
final class Bookings {
  /** Groups may add this many stays, and this many more for each row. */
  private static final int SPARE_STAYS = 100_000;

  private static final int SPARE_STAYS_A_ROW = 3;

  /** Rows of one code that differ in these are stays of their own, as when a guest moves room. */
  private record Key(
      String code, String item, LocalDate firstNight, int nights, @Nullable LocalDate cancelled) {}

  /** A stay whose value is that of all its rooms, and the line of its first row. */
  private record Booking(Stay stay, int rooms, int line) {
    Booking plus(Booking other) {
      return new Booking(
          new Stay(
              stay.item(),
              stay.firstNight(),
              stay.nights(),
              Collections.min(List.of(stay.booked(), other.stay.booked())),
              Money.decimal(stay.value()).add(Money.decimal(other.stay.value())).doubleValue(),
              stay.cancelled()),
          Math.max(rooms, other.rooms),
          line);
    }
  }

  private final List<Booking> bookings = new ArrayList<>();
  private final Map<Key, Integer> positions = new HashMap<>();

  /** Adds a row. One whose code is empty is a booking of its own. */
  void add(Stay stay, int rooms, String code, int line) {
    var booking = new Booking(stay, rooms, line);
    Integer earlier =
        code.isEmpty()
            ? null
            : positions.putIfAbsent(
                new Key(
                    code,
                    Cells.fold(stay.item()),
                    stay.firstNight(),
                    stay.nights(),
                    stay.cancelled()),
                bookings.size());
    if (earlier == null) {
      bookings.add(booking);
    } else {
      bookings.set(earlier, bookings.get(earlier).plus(booking));
    }
  }

  /** The stays, without those whose amount is negative. */
  List<Stay> stays(SkippedRows skipped, String valueHeading) {
    long most = SPARE_STAYS + (long) SPARE_STAYS_A_ROW * bookings.size();
    Problem.unless(
        bookings.stream().mapToLong(Booking::rooms).sum() <= most,
        "too_many_rooms",
        "the rows add up to more rooms than the limit of %s; is {rooms} the right column?",
        most);
    var stays = new ArrayList<Stay>();
    for (Booking booking : bookings) {
      Stay all = booking.stay();
      if (all.value() < 0) {
        skipped.skip("a negative " + valueHeading, booking.line());
      } else if (booking.rooms() == 1) {
        stays.add(all);
      } else {
        // In the amount's own decimals, or cents, so that thirds do not make the least coin tiny.
        BigDecimal total = Money.decimal(all.value());
        double share =
            total
                .divide(
                    BigDecimal.valueOf(booking.rooms()),
                    Math.max(2, total.scale()),
                    RoundingMode.HALF_EVEN)
                .doubleValue();
        stays.addAll(
            Collections.nCopies(
                booking.rooms(),
                new Stay(
                    all.item(),
                    all.firstNight(),
                    all.nights(),
                    all.booked(),
                    share,
                    all.cancelled())));
      }
    }
    return stays;
  }
}
