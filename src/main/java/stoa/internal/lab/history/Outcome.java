package stoa.internal.lab.history;

import java.math.BigDecimal;
import stoa.internal.market.Objective;

/**
 * What a mechanism made of some real buyers. Money is summed in decimal, as in a live market.
 *
 * @param late the buyers who came after the last step, when a live market would have closed
 * @param offers the prices that buyers saw for items that they wanted
 * @param offersAtLeastPrice those of them that were the least allowed: 0, or the floor
 */
public record Outcome(
    BigDecimal welfare,
    BigDecimal revenue,
    int sold,
    int late,
    int offers,
    int offersAtLeastPrice) {
  static final Outcome NOTHING = new Outcome(BigDecimal.ZERO, BigDecimal.ZERO, 0, 0, 0, 0);

  public BigDecimal of(Objective objective) {
    return objective == Objective.REVENUE ? revenue : welfare;
  }

  Outcome plus(Outcome other) {
    return new Outcome(
        welfare.add(other.welfare),
        revenue.add(other.revenue),
        sold + other.sold,
        late + other.late,
        offers + other.offers,
        offersAtLeastPrice + other.offersAtLeastPrice);
  }
}
