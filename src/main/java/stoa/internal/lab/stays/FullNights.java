package stoa.internal.lab.stays;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stoa.internal.lab.history.Stay;

/** When one kind of room was sold out, so that a history could show no more guests. */
final class FullNights {
  private static final int YEAR = 365;

  /**
   * If more of the full nights than this had guests beyond the supply, the supply was not the
   * limit.
   */
  private static final double MOST_OVERSOLD = 0.2;

  /** By night, the days ahead on which it was full from morning to evening. */
  private final Map<Integer, BitSet> full = new HashMap<>();

  /**
   * False if the seller had more rooms than are on sale now, and so refused nobody at this number.
   */
  final boolean turnedGuestsAway;

  FullNights(List<Stay> stays, int supply, KnownStays known) {
    // By night, the change in its bookings on each day ahead.
    var changes = new HashMap<Integer, int[]>();
    for (Stay stay : stays) {
      for (int night = stay.firstDay(); night < stay.firstDay() + stay.nights(); night++) {
        int[] change = changes.computeIfAbsent(night, unused -> new int[Cell.MOST_DAYS_AHEAD + 1]);
        change[daysAhead(night, stay.bookedDay())]++;
        if (stay.cancelled() != null) {
          change[daysAhead(night, stay.lastChangeDay())]--;
        }
      }
    }
    int last = known.lastComplete();
    int first = Math.max(known.firstArrival, last - YEAR + 1);
    int filled = 0;

    int passed = 0;
    for (Map.Entry<Integer, int[]> night : changes.entrySet()) {
      int guests = Arrays.stream(night.getValue()).sum();
      if (night.getKey() >= first && night.getKey() <= last) {
        filled += guests >= supply ? 1 : 0;

        passed += guests > supply ? 1 : 0;
      }
      full.put(night.getKey(), fullDays(night.getValue(), supply));
    }

    turnedGuestsAway = passed <= MOST_OVERSOLD * filled;
    if (!turnedGuestsAway) {
      full.clear();
    }
  }

  private static int daysAhead(int night, int day) {
    return Math.max(0, Math.min(Cell.MOST_DAYS_AHEAD, night - day));
  }

  private static BitSet fullDays(int[] changes, int supply) {
    var days = new BitSet();
    for (int ahead = Cell.MOST_DAYS_AHEAD, booked = 0; ahead >= 0; booked += changes[ahead--]) {
      days.set(ahead, Math.min(booked, booked + changes[ahead]) >= supply);
    }
    return days;
  }

  /** The days ahead on which a stay could not have been booked. */
  BitSet closed(int firstNight, int nights) {
    var closed = new BitSet();
    for (int night = 0; night < nights; night++) {
      BitSet days = full.get(firstNight + night);
      if (days != null && days.length() > night) {
        closed.or(days.get(night, days.length()));
      }
    }
    return closed;
  }
}
