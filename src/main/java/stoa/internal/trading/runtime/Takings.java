package stoa.internal.trading.runtime;

import java.math.BigDecimal;
import stoa.internal.trading.log.Mode;

/**
 * The money that one batch took and gave back. Each command counts alone, so none hides another.
 */
final class Takings {
  private final Machine market;
  private BigDecimal revenue;
  private double taken;
  private double refunded;

  Takings(Machine market) {
    this.market = market;
    revenue = market.revenue();
  }

  /** Shows the counters from the start, so that a rate covers the first sale too. */
  static void register(RuntimeContext runtime) {
    add(runtime, Mode.TURNS, 0, 0);
    add(runtime, Mode.SHOP, 0, 0);
  }

  void afterCommand() {
    double change = market.revenue().subtract(revenue).doubleValue();
    revenue = market.revenue();
    taken += Math.max(0, change);
    refunded += Math.max(0, -change);
  }

  /** Call it once the journal has the batch. */
  void count(RuntimeContext runtime) {
    if (taken > 0 || refunded > 0) {
      add(runtime, market.mode, taken, refunded);
    }
  }

  private static void add(RuntimeContext runtime, Mode mode, double taken, double refunded) {
    String[] tags = {"mode", mode.label()};
    runtime
        .counter("stoa.takings", "Money taken by sales, in the markets' own units.", tags)
        .increment(taken);
    runtime
        .counter("stoa.refunds", "Money given back by cancelled or changed orders.", tags)
        .increment(refunded);
  }
}
