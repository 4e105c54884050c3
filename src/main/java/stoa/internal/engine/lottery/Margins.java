package stoa.internal.engine.lottery;

/** How far a list's prices stand from the values at which a type would choose otherwise. */
public enum Margins {
  /** Pricing 1, kept for the markets and logs that are bound to it: just enough to settle ties. */
  NARROW,

  /** The same choices, at prices that keep them when values are somewhat off. */
  WIDE
}
