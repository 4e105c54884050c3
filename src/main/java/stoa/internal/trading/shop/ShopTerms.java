package stoa.internal.trading.shop;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import stoa.internal.engine.plan.Solver;
import stoa.internal.engine.preset.Algorithm;
import stoa.internal.engine.preset.Preset;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Names;
import stoa.internal.market.Objective;
import stoa.internal.market.Scenario;
import stoa.internal.trading.turns.Terms;

/**
 * All that is fixed when a shop opens, its secret aside.
 *
 * @param terms the first plan and its mechanism
 * @param replanWith the preset as it was asked for, so that {@code auto} chooses anew for each plan
 * @param solver that of every plan
 * @param shopPricing the version of the rules that {@link ShopPrices} adds to the mechanism
 */
public record ShopTerms(
    Terms terms, ShopHours hours, Preset replanWith, Solver solver, int shopPricing) {
  public ShopTerms(Terms terms, ShopHours hours, Preset replanWith, Solver solver) {
    this(terms, hours, replanWith, solver, ShopPrices.LATEST);
  }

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
    return preset.withCandidates(
        preset.candidates().stream()
            .filter(each -> !withdraws(each))
            .map(ShopTerms::suitable)
            .toList());
  }

  /** What its operator may not have meant. */
  public List<String> warnings() {
    var warnings = new ArrayList<String>();
    Scenario scenario = terms.scenario();
    if (scenario.rules().tick() == 0
        && scenario.items().stream().anyMatch(item -> item.ladder().isEmpty())) {
      warnings.add(
          "the scenario has no tick, so a price may have more decimals than can be paid; give it"
              + " \"tick\": 0.01 for cents");
    }
    boolean greedy = terms.mechanism().algorithm() == Algorithm.GREEDY;
    if ((greedy
            || (scenario.objective() == Objective.WELFARE && terms.mechanism().prices().isEmpty()))
        && IntStream.range(0, scenario.items().size())
            .anyMatch(item -> scenario.allowed(item).least() == 0)) {
      warnings.add(
          greedy
              ? "greedy posts each item's floor, so an item without one costs 0; give every item a"
                  + " floor"
              : "this shop aims at welfare, so an item that is not scarce can cost 0; to sell for"
                  + " money, give it the objective revenue, or give every item a floor");
    }
    if (hours.zone() != null && !hours.timed()) {
      warnings.add(
          "the scenario has no times, so the zone sets no clock and only advance moves the shop;"
              + " give the times at which it opens and closes");
    }
    return warnings;
  }

  private static boolean withdraws(Preset preset) {
    return preset.algorithm() == Algorithm.AUTO
        ? preset.candidates().stream().allMatch(ShopTerms::withdraws)
        : preset.algorithm().withdraws();
  }
}
