package stoa.internal.trading.runtime;

import org.jspecify.annotations.Nullable;

/** A machine whose step the operator can move on: any but a game's. */
interface Stepped {
  static Stepped of(Machine market) {
    if (market instanceof Stepped stepped) {
      return stepped;
    }
    throw Refusal.wrongMode(market.mode);
  }

  void advance(int step, Moment now);

  default void advance(String time, @Nullable String zone, Moment now) {
    advance(stepAt(time, zone), now);
  }

  /** The step that an operator's time falls in. A {@code zone} stands in for the market's own. */
  int stepAt(String time, @Nullable String zone);
}
