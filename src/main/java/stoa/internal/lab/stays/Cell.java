package stoa.internal.lab.stays;

import java.time.LocalDate;
import java.util.Arrays;

/**
 * The stays that a model does not tell apart.
 *
 * @param room a position among the kinds of room
 * @param day the first night, or in a model of rates any night, in days since 1970
 * @param lead a class of days ahead
 * @param length a class of lengths
 */
record Cell(int room, int day, int lead, int length) {
  /** A booking made earlier than this counts as made this many days ahead. */
  static final int MOST_DAYS_AHEAD = 545;

  /** The days ahead at which each class starts, and one past the last. */
  private static final int[] LEAD_STARTS = {
    0, 1, 2, 4, 7, 14, 21, 28, 42, 63, 91, 126, 182, 273, 365, MOST_DAYS_AHEAD + 1
  };

  private static final int[] NIGHTS = {1, 2, 3, 4, 5, 6, 7, 10, 14, 21, 28};

  static final int LEADS = LEAD_STARTS.length - 1;
  static final int LENGTHS = NIGHTS.length;
  static final int LEAD_GROUPS = 5;
  static final int LENGTH_GROUPS = 4;
  static final int DAYS_OF_YEAR = 366;

  static int leadOf(int daysAhead) {
    return classOf(LEAD_STARTS, Math.min(daysAhead, MOST_DAYS_AHEAD));
  }

  /** The longest class that is no longer than a stay. */
  static int lengthOf(int nights) {
    return classOf(NIGHTS, nights);
  }

  private static int classOf(int[] starts, int value) {
    int found = Arrays.binarySearch(starts, value);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  static int nights(int length) {
    return NIGHTS[length];
  }

  static int leastDaysAhead(int lead) {
    return LEAD_STARTS[lead];
  }

  static int leadDays(int lead) {
    return LEAD_STARTS[lead + 1] - LEAD_STARTS[lead];
  }

  /** How many of a class's days lie from {@code least} to {@code most} days ahead. */
  static int leadDays(int lead, int least, int most) {
    return Math.max(
        0, Math.min(most + 1, LEAD_STARTS[lead + 1]) - Math.max(least, LEAD_STARTS[lead]));
  }

  /** Under a week, a month, a quarter or half a year ahead, or more. */
  static int leadGroup(int lead) {
    int days = LEAD_STARTS[lead];
    return days < 7 ? 0 : days < 28 ? 1 : days < 91 ? 2 : days < 182 ? 3 : 4;
  }

  int leadGroup() {
    return leadGroup(lead);
  }

  /** One night, a short break, under a week, or more. */
  int lengthGroup() {
    int nights = NIGHTS[length];
    return nights < 2 ? 0 : nights < 4 ? 1 : nights < 7 ? 2 : 3;
  }

  int weekday() {
    return Math.floorMod(day, 7);
  }

  /** From 0, and the same for a date in every year. */
  static int dayOfYear(int day) {
    LocalDate date = LocalDate.ofEpochDay(day);
    return date.getMonth().firstDayOfYear(true) + date.getDayOfMonth() - 2;
  }
}
