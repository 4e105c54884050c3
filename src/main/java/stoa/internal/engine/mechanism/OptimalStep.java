package stoa.internal.engine.mechanism;

import stoa.internal.market.PriceList;
import stoa.internal.market.Stock;

/** How the best online policy prices one step, given what each stock is worth after it. */
interface OptimalStep {
  /** One step of Bellman's recursion over the stocks. */
  interface Gain {
    /**
     * Adds to {@code before}, by stock, what the step brings beyond the worth of the units sold.
     */
    void addGain(int step, double[] after, double[] before);
  }

  /**
   * The prices to post.
   *
   * @param noise a loss too small to matter
   */
  PriceList prices(int step, Stock stock, double[] after, double noise);
}
