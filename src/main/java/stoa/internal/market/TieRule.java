package stoa.internal.market;

/** What a buyer does whose best surplus is exactly 0. */
public enum TieRule {
  PASS,
  BUY;

  /** Whether a buyer prefers something that it values, at this surplus, to nothing. */
  public boolean accepts(double surplus) {
    return surplus > 0 || (surplus == 0 && this == BUY);
  }
}
