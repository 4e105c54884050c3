package stoa.internal.engine.mechanism;

import stoa.internal.market.Lottery;
import stoa.internal.market.Mechanism;
import stoa.internal.market.PriceList;
import stoa.internal.market.Stock;

/** A mechanism whose price for an item depends only on the step and that item's own stock. */
public interface Schedule extends Mechanism {
  /** The price when {@code units}, at least one, are left. */
  double price(int step, int item, int units);

  /**
   * What the last of {@code units} is expected to add to the objective after this step; NaN if
   * unknown.
   */
  default double worth(int step, int item, int units) {
    return Double.NaN;
  }

  /**
   * Whether the prices posted also heed the other items' stocks, so that {@link #price} is a guide.
   */
  default boolean isGuide() {
    return false;
  }

  /** The last step through which an item's prices are known to stay as they are at this one. */
  default int sameUntil(int step, int item) {
    return step;
  }

  @Override
  default Lottery lottery(int step, Stock stock) {
    return Lottery.certain(
        item ->
            stock.units(item) > 0 ? price(step, item, stock.units(item)) : PriceList.NOT_OFFERED);
  }
}
