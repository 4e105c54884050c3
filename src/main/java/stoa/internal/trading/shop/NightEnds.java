package stoa.internal.trading.shop;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import stoa.internal.market.BadInput;
import stoa.internal.market.Night;
import stoa.internal.market.Scenario;
import stoa.internal.market.Timetable;

/** Finds when each night of a season is past, as nobody should be sold one that is. */
final class NightEnds {
  private NightEnds() {}

  /**
   * By item, the season's last step that has some of the night's day. Other items, and nights whose
   * season does not count down in days, never end.
   */
  static int[] lastSteps(Scenario season) {
    int[] last = new int[season.items().size()];
    Arrays.fill(last, Integer.MAX_VALUE);
    LocalDate first = Night.first(season);
    if (first == null || season.clock() != null) {
      return last;
    }
    Timetable timetable;
    try {
      timetable = new Timetable(season);
    } catch (BadInput noTimes) {
      return last;
    }
    if (timetable.countsDown()) {
      List<Night> nights = season.nights();
      Arrays.setAll(
          last,
          item ->
              timetable.stepAt(
                  1e-6 - 1 - (double) ChronoUnit.DAYS.between(first, nights.get(item).date())));
    }
    return last;
  }
}
