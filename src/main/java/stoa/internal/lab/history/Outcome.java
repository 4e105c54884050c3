package stoa.internal.lab.history;

import java.math.BigDecimal;

/**
 * What a mechanism made of some real buyers. Money is summed in decimal, as in a live market.
 *
 * @param late the buyers who came after the last step, when a live market would have closed
 */
public record Outcome(BigDecimal welfare, BigDecimal revenue, int sold, int late) {
  static final Outcome NOTHING = new Outcome(BigDecimal.ZERO, BigDecimal.ZERO, 0, 0);

  Outcome plus(Outcome other) {
    return new Outcome(
        welfare.add(other.welfare),
        revenue.add(other.revenue),
        sold + other.sold,
        late + other.late);
  }
}
