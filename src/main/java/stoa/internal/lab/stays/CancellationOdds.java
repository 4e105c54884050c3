package stoa.internal.lab.stays;

import java.util.List;
import stoa.internal.lab.history.Stay;

/**
 * The chance that a booking stands, by how far ahead it was made and how many days are left. It is
 * a life table: cancellations over the days for which bookings were seen to stand, so a booking
 * still on hand counts for the days that it has lasted.
 */
final class CancellationOdds {

  /** A group's hazard is drawn to that of all groups by this many cancellations. */
  private static final double PRIOR = 5;

  /** The days of standing that are assumed beside those seen, so that one case is no certainty. */
  private static final double PRIOR_DAYS = 10;

  /** By lead group, and by the days left plus one. */
  private final double[][] standing = new double[Cell.LEAD_GROUPS][Cell.MOST_DAYS_AHEAD + 2];

  private final boolean certain;

  /** From stays as they were known before {@code today}. */
  CancellationOdds(List<Stay> stays, int today) {
    certain = stays.stream().allMatch(stay -> stay.cancelled() == null);
    // The last row is for all groups together.
    double[][] cancelled = new double[Cell.LEAD_GROUPS + 1][Cell.LEADS];
    double[][] days = new double[Cell.LEAD_GROUPS + 1][Cell.LEADS];
    for (Stay stay : stays) {
      int lastSeen = stay.cancelled() == null ? today - 1 : stay.lastChangeDay();
      int left = Math.max(0, stay.firstDay() - lastSeen);
      for (int row : new int[] {group(stay), Cell.LEAD_GROUPS}) {
        cancelled[row][Cell.leadOf(left)] += stay.cancelled() == null ? 0 : 1;
        for (int lead = 0; lead < Cell.LEADS; lead++) {
          days[row][lead] += Cell.leadDays(lead, left, stay.daysAhead());
        }
      }
    }
    for (int group = 0; group < Cell.LEAD_GROUPS; group++) {
      standing[group][0] = 1;
      for (int left = 0; left <= Cell.MOST_DAYS_AHEAD; left++) {
        int lead = Cell.leadOf(left);
        double pooled =
            cancelled[Cell.LEAD_GROUPS][lead] / (days[Cell.LEAD_GROUPS][lead] + PRIOR_DAYS);
        double hazard =
            pooled * (cancelled[group][lead] + PRIOR) / (pooled * days[group][lead] + PRIOR);
        standing[group][left + 1] = standing[group][left] * Math.max(0.01, 1 - hazard);
      }
    }
  }

  /** Whether no booking was ever cancelled. */
  boolean isCertain() {
    return certain;
  }

  private static int group(Stay stay) {
    return Cell.leadGroup(Cell.leadOf(stay.daysAhead()));
  }

  /** The chance that a booking which stands on the morning of {@code today} is taken up. */
  double comes(Stay stay, int today) {
    int left = Math.min(stay.firstDay() - today, Cell.MOST_DAYS_AHEAD);
    return left < 0 ? 1 : standing[group(stay)][left + 1];
  }

  /** The chance that it still holds its room on the morning of its first night. */
  double holds(Stay stay, int today) {
    return Math.min(1, comes(stay, today) / standing[group(stay)][1]);
  }
}
