package stoa.internal.trading.shop;

import stoa.internal.engine.preset.Algorithm;
import stoa.internal.engine.preset.Preset;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Names;
import stoa.internal.trading.turns.Terms;

/**
 * All that is fixed when a shop opens, its secret aside.
 *
 * @param terms the first plan and its mechanism
 * @param replanWith the preset as it was asked for, so that {@code auto} chooses anew for each plan
 */
public record ShopTerms(Terms terms, ShopHours hours, Preset replanWith) {
  /**
   * A preset that suits a shop: {@code auto} loses its candidates that withdraw units.
   *
   * @throws Inapplicable if it withdraws units itself
   */
  public static Preset suitable(Preset preset) {
    if (withdraws(preset)) {
      throw new Inapplicable(
          Names.plain(preset.name())
              + " withdraws unsold units as the steps go by, and a shop's stock changes only by"
              + " orders and by its operator; use auto or pivotal");
    }
    return new Preset(
        preset.name(),
        preset.description(),
        preset.algorithm(),
        preset.scaling(),
        preset.candidates().stream()
            .filter(each -> !withdraws(each))
            .map(ShopTerms::suitable)
            .toList(),
        preset.prices());
  }

  private static boolean withdraws(Preset preset) {
    return preset.algorithm() == Algorithm.AUTO
        ? preset.candidates().stream().allMatch(ShopTerms::withdraws)
        : preset.algorithm().withdraws();
  }
}
