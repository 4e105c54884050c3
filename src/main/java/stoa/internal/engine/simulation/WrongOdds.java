package stoa.internal.engine.simulation;

import stoa.internal.market.BadInput;

/**
 * How the buyers who come differ from those that the seller planned for.
 *
 * @param demand multiplies the number of buyers expected
 * @param values multiplies every value
 * @param randomOrder whether each run shuffles the steps' buyers, unknown to the seller
 */
public record WrongOdds(double demand, double values, boolean randomOrder) {
  public static final WrongOdds NONE = new WrongOdds(1, 1, false);

  private static final int MOST_SCALE = 1000;

  public WrongOdds {
    checkScale("the scale of demand", demand);
    checkScale("the scale of values", values);
  }

  public static void checkScale(String place, double scale) {
    BadInput.unless(
        scale >= 0 && scale <= MOST_SCALE,
        place + " must be from 0 to " + MOST_SCALE + ", not " + scale);
  }
}
