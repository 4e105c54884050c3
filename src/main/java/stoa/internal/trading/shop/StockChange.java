package stoa.internal.trading.shop;

import stoa.internal.market.BadInput;
import stoa.internal.market.Limits;

/** Units that were added or, if {@code change} is negative, broken or sold elsewhere. */
public record StockChange(String id, String item, int change) {
  public StockChange {
    BadInput.unless(!id.isEmpty(), "a stock change needs an id");
    BadInput.unlessWithin("change", change, -Limits.SUPPLY, Limits.SUPPLY);
  }
}
