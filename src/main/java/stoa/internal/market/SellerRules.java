package stoa.internal.market;

/**
 * What holds for all of a seller's items.
 *
 * @param tick what every price is a multiple of, or 0 for any price
 */
public record SellerRules(Objective objective, double tick, TieRule ties) {
  public static final SellerRules DEFAULT = new SellerRules(Objective.WELFARE, 0, TieRule.PASS);

  private static final double LEAST_TICK = 1e-12;

  public SellerRules {
    BadInput.unless(
        tick == 0 || (tick >= LEAST_TICK && tick <= Limits.VALUE),
        "the tick must be from 1e-12 to 1e15");
  }

  public SellerRules aimingAt(Objective other) {
    return new SellerRules(other, tick, ties);
  }
}
