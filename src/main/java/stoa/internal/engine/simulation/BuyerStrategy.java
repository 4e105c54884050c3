package stoa.internal.engine.simulation;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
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

  /** The item taken, or {@link PriceList#PASS}. */
  default int choose(PriceList prices, Amounts values, TieRule ties, UniformRandomProvider random) {
    if (this instanceof Shade shade) {
      return prices.choose(shade.factor == 1 ? values : values.times(shade.factor), ties);
    }
    int[] offered =
        IntStream.range(0, values.size())
            .map(values::item)
            .filter(item -> prices.price(item) != PriceList.NOT_OFFERED)
            .toArray();
    int pick = random.nextInt(offered.length + 1);
    return pick < offered.length ? offered[pick] : PriceList.PASS;
  }
}
