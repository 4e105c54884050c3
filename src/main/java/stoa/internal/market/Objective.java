package stoa.internal.market;

import java.util.Locale;

/** What a seller wants the most of. */
public enum Objective {
  /** The values that buyers receive, net of the floors. */
  WELFARE,
  /** The prices paid. */
  REVENUE;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
