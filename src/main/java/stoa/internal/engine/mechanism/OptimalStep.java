package stoa.internal.engine.mechanism;

import stoa.internal.market.PriceList;
import stoa.internal.market.Stock;

/** How the best online policy prices one step, given what each stock is worth after it. */
interface OptimalStep extends StepGain {

  /**
   * The prices to post.
   *
   * @param noise a loss too small to matter
   */
  PriceList prices(int step, Stock stock, double[] after, double noise);
}
