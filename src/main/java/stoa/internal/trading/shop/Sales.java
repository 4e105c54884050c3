package stoa.internal.trading.shop;

import java.util.stream.Stream;
import stoa.internal.market.Money;

/** Units sold, or expected to be, and the money for them. */
public record Sales(double units, double money) {
  public static final Sales NONE = new Sales(0, 0);

  public Sales plus(Sales other) {
    return new Sales(Money.add(units, other.units), Money.add(money, other.money));
  }

  public static Sales sum(Stream<Sales> all) {
    return all.reduce(NONE, Sales::plus);
  }
}
