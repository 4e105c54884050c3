package stoa.internal.trading.shop;

import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stoa.internal.engine.plan.Solver;
import stoa.internal.engine.preset.Preset;
import stoa.internal.market.BadInput;
import stoa.internal.market.Night;
import stoa.internal.market.Scenario;
import stoa.internal.trading.turns.Terms;

/**
 * What a shop remembers of its opening. The first plan itself is let go when another replaces it.
 *
 * @param mechanism the name of the first plan's
 */
public record ShopOpening(
    String id,
    String name,
    String commitment,
    ShopHours hours,
    Preset replanWith,
    Solver solver,
    String mechanism,
    double upperBound,
    double gap,
    List<String> warnings) {
  static ShopOpening of(ShopEvent.Opened opened) {
    ShopTerms shop = opened.terms();
    Terms first = shop.terms();
    return new ShopOpening(
        first.market(),
        first.scenario().name(),
        opened.commitment(),
        shop.hours(),
        shop.replanWith(),
        shop.solver(),
        first.mechanism().name(),
        first.plan().upperBound(),
        first.plan().gap(),
        List.copyOf(shop.warnings()));
  }

  /** The preset for a later plan. A given price leaves with its item. */
  public Preset presetFor(Scenario season) {
    return forItems(
        replanWith,
        season.itemIds().stream()
            .flatMap(item -> Stream.of(item, Night.roomOf(item)))
            .collect(Collectors.toSet()));
  }

  private static Preset forItems(Preset preset, Set<String> names) {
    var prices = new HashMap<>(preset.prices());
    prices.keySet().retainAll(names);
    BadInput.unless(
        prices.isEmpty() == preset.prices().isEmpty(),
        "the shop posts given prices, and none of them is for an item of this scenario");
    return prices.size() == preset.prices().size() ? preset : preset.withPrices(prices);
  }
}
