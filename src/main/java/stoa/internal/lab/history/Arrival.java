package stoa.internal.lab.history;

import stoa.internal.market.Amounts;

/** A real buyer: when it came, and its values. An item that it asked for may be worth 0. */
public record Arrival(double time, Amounts values) {
  /** Its highest value: in a record of sales, what it paid. */
  public double paid() {
    return WantedItems.most(values);
  }
}
