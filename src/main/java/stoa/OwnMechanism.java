package stoa;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.market.Lottery;
import stoa.internal.market.Names;
import stoa.internal.market.SellerDraws;
import stoa.internal.market.Stock;

/** Puts a user's mechanism in the inner form, and holds it to the market's rules. */
record OwnMechanism(String name, RandomMechanism own, stoa.internal.market.Scenario scenario)
    implements stoa.internal.market.Mechanism {
  OwnMechanism(String name, Mechanism own, stoa.internal.market.Scenario scenario) {
    this(name, (step, stock, random) -> own.prices(step, stock), scenario);
  }

  @Override
  public Lottery lottery(int step, Stock stock) {
    throw new BrokenInvariant("an own mechanism has no lottery apart from its draws");
  }

  @Override
  public Lottery lottery(int step, Stock stock, SellerDraws draws) {
    var left = new LinkedHashMap<String, Integer>();
    for (int item = 0; item < scenario.items().size(); item++) {
      left.put(scenario.item(item).id(), stock.units(item));
    }
    var prices = new HashMap<Integer, Double>();
    own.prices(step, Collections.unmodifiableMap(left), draws.source(step)::nextLong)
        .forEach(
            (id, price) -> {
              int item = scenario.find(id);
              if (item < 0) {
                throw refusal(step, Names.unknown("item", id, scenario.itemIds()));
              }
              if (stock.units(item) > 0) {
                try {
                  scenario.requireAllowed(item, price);
                } catch (BadInput broken) {
                  throw refusal(step, String.valueOf(broken.getMessage()));
                }
                prices.put(item, price);
              }
            });
    return Lottery.certain(Amounts.of(prices).asPrices());
  }

  private BadInput refusal(int step, String cause) {
    return new BadInput("mechanism " + Names.quote(name) + " at step " + step + ": " + cause);
  }
}
