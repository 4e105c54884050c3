package stoa.internal.lab.spreadsheet;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import stoa.internal.files.Problem;
import stoa.internal.files.TextSource;
import stoa.internal.lab.history.Stay;
import stoa.internal.market.Item;
import stoa.internal.market.Names;
import stoa.internal.market.Progress;

/**
 * Reads past stays from a booking system's export. The result does not depend on the order of the
 * rows.
 */
public record StayReader(
    StayColumns columns, Dialect dialect, RowSelection selection, Supply supply) {
  private static final int USUAL_MOST_NIGHTS = 90;

  /** Fewer cancellations after the last night may be guests who never came. */
  private static final int LEAST_LATE = 5;

  /**
   * The stays, and what became of the rows that are not among them.
   *
   * @param items with their supply for one night: those that the supply names, and then the others
   * @param stays in the order booked, each with the id of one of the items
   * @param unusedStays how many of the skipped rows may have taken a room
   * @param notes what was skipped and why, and what was assumed
   */
  public record Result(
      List<Item> items, List<Stay> stays, int skippedRows, int unusedStays, List<Problem> notes) {}

  public Result read(TextSource source, Progress progress) {
    var notes = new ArrayList<Problem>();
    var sheet =
        new Sheet(
            source,
            Stream.of(
                    columns.item(),
                    columns.value(),
                    columns.start(),
                    columns.length(),
                    columns.booking())
                .filter(Objects::nonNull)
                .toList());
    var rows =
        new StayRows(
            new DataRows(sheet, dialect, selection, supply),
            columns,
            dialect,
            progress,
            notes::add);
    var bookings = new Bookings();
    var veryLong = new ArrayList<String>();

    for (int row = 0; row < rows.lines.length; row++) {
      Stay stay = rows.stay(row);
      if (stay != null) {
        bookings.add(stay, rows.rooms(row), rows.code(row), rows.lines[row]);
        if (stay.nights() > USUAL_MOST_NIGHTS) {
          veryLong.add(String.valueOf(rows.lines[row]));
        }
      }
    }
    List<Stay> read = bookings.stays(rows.data.skipped, Names.plain(columns.value()));
    rows.data.checkAny(read.size());
    checkCancellations(read, source.name());
    notes.addAll(0, rows.data.notes());
    notes.addAll(new StayWarnings(rows.data, columns).of(read));
    if (columns.booking() == null) {
      notes.add(
          Problem.of(
              "no_booking_column",
              "no column says when a stay was booked, so each counts as booked on its first day,"
                  + " and those still to come as on hand; if there is one, name it with {booked}"));
    }
    if (!veryLong.isEmpty()) {
      notes.add(
          Problem.of(
              "long_stays",
              "check the dates of the stays of over %s nights, on line %s",
              USUAL_MOST_NIGHTS,
              Names.list(veryLong)));
    }

    var names = new DistinctTexts();
    read.forEach(stay -> names.number(stay.item()));
    int[] count = new int[names.texts.size()];
    read.forEach(stay -> count[names.number(stay.item())]++);
    var resolver = new ItemResolver(supply, notes::add);
    int[] itemOf = resolver.addItems(names.texts, count, new int[count.length]);
    List<Item> items = List.copyOf(resolver.items());
    var wanted = new BitSet();
    var stays = new ArrayList<Stay>();
    for (Stay stay : read) {
      int item = itemOf[names.number(stay.item())];
      wanted.set(item);
      stays.add(
          new Stay(
              items.get(item).id(),
              stay.firstNight(),
              stay.nights(),
              stay.booked(),
              stay.value(),
              stay.cancelled()));
    }
    resolver.checkWanted(wanted, source.name());
    long late =
        stays.stream()
            .filter(stay -> stay.booked().toLocalDate().isAfter(stay.firstNight()))
            .count();
    if (late > 0) {
      notes.add(
          Problem.of(
              "late_bookings",
              "column %s puts the booking after the first night in %s of the rows",
              Names.quote(requireNonNull(columns.booking())),
              late));
    }
    stays.sort(Comparator.comparing(Stay::booked).thenComparingLong(StayReader::tieBreak));
    return new Result(
        items,
        List.copyOf(stays),
        rows.data.skipped.count(),
        rows.data.skipped.count() - rows.takingNoRoom,
        notes);
  }

  /** Some exports have one column for the day of cancelling or else of leaving. */
  private void checkCancellations(List<Stay> stays, String file) {
    long late =
        stays.stream()
            .filter(
                stay ->
                    stay.cancelled() != null
                        && stay.lastChangeDay() >= stay.firstDay() + stay.nights())
            .count();
    Problem.unless(
        late < LEAST_LATE || late <= stays.size() / 4,
        "late_cancellations",
        "%s: column %s cancels %s stays after their last night, so it seems to date every status;"
            + " {cancelled} needs an empty cell for a stay that stands",
        file,
        Names.quote(String.valueOf(columns.cancelled())),
        late);
  }

  /**
   * Orders stays that were booked at one time as if by lot, since a file may be sorted by price.
   */
  private static long tieBreak(Stay stay) {
    long hash = 0;
    for (long part :
        new long[] {
          stay.item().toLowerCase(Locale.ROOT).hashCode(),
          stay.booked().toLocalDate().toEpochDay(),
          stay.firstNight().toEpochDay(),
          stay.nights(),
          Double.doubleToLongBits(stay.value())
        }) {
      hash = RowBuyers.mix(hash + part);
    }
    return hash;
  }
}
