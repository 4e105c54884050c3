package stoa.internal.engine.simulation;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import stoa.internal.market.BadInput;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.PriceList;
import stoa.internal.market.TieRule;

/** How a buyer answers an offer. */
public sealed interface BuyerStrategy {
  static BuyerStrategy truthful() {
    return new Shade(1);
  }

  /** Reports every value times a factor. */
  record Shade(double factor) implements BuyerStrategy {}

  /** Takes an item that it wants, or passes, at random and whatever the price. */
  record RandomPick() implements BuyerStrategy {}

  static BuyerStrategy parse(String text) {
    if (text.equals("truthful")) {
      return truthful();
    }
    if (text.equals("random")) {
      return new RandomPick();
    }
    if (text.matches("shade:\\d{0,6}\\.?\\d{1,15}")) {
      return new Shade(Double.parseDouble(text.substring("shade:".length())));
    }
    throw BadInput.unknown("strategy", text, List.of("truthful", "shade:0.8", "random"));
  }

  default String label() {
    return this instanceof Shade shade
        ? shade.factor == 1 ? "truthful" : "shade:" + shade.factor
        : "random";
  }

  /** What it says of a value before it has seen any price: at random, from 0 to twice as much. */
  default double report(double value, UniformRandomProvider random) {
    return value * (this instanceof Shade shade ? shade.factor : 2 * random.nextDouble());
  }

  /** The option taken, or {@link Bundle#NONE}. */
  default Bundle choose(
      PriceList prices, BuyerValues values, TieRule ties, UniformRandomProvider random) {
    if (this instanceof Shade shade) {
      return (shade.factor == 1 ? values : values.times(shade.factor)).choose(prices, ties);
    }
    var offered = new ArrayList<Bundle>();
    values.forEachOption(
        (items, value) -> {
          if (prices.total(items) != PriceList.NOT_OFFERED) {
            offered.add(items);
          }
        });
    int pick = random.nextInt(offered.size() + 1);
    return pick < offered.size() ? offered.get(pick) : Bundle.NONE;
  }
}
