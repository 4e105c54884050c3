package stoa.internal.trading.turns;

import java.util.Locale;

/** Why an offer ended. */
public enum Reason {
  BOUGHT,
  PASSED,
  TIMEOUT,
  CLOSED;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
