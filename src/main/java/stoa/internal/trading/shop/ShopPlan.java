package stoa.internal.trading.shop;

import stoa.internal.market.BadInput;
import stoa.internal.market.Item;
import stoa.internal.market.Lottery;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Names;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;
import stoa.internal.trading.turns.Terms;

/**
 * The plan in force. Its scenario starts at the step at which it was asked for, and may list the
 * items in another order. This turns the shop's steps and items into the plan's, and back.
 */
public final class ShopPlan {
  private final Terms terms;
  private final RemainingDemand demand;
  private final String commitment;

  /** By the shop's item, its position in the plan. */
  private final int[] positions;

  /** By the shop's item, the last step of the season at which it may sell. */
  private final int[] lastSteps;

  ShopPlan(Scenario catalog, Terms terms, RemainingDemand demand, String commitment) {
    requireSameItems(catalog, terms.scenario());
    BadInput.unless(
        demand.from() >= 1
            && terms.scenario().steps() == demand.season().steps() - demand.from() + 1,
        "the plan does not cover the steps that are left");
    BadInput.unless(
        !terms.mechanism().algorithm().withdraws(), "a shop's mechanism cannot withdraw units");
    this.terms = terms;
    this.demand = demand;
    this.commitment = commitment;
    positions =
        catalog.items().stream().mapToInt(item -> terms.scenario().require(item.id())).toArray();
    lastSteps = NightEnds.lastSteps(catalog, demand.season());
  }

  static void requireSameItems(Scenario catalog, Scenario other) {
    other.items().forEach(item -> catalog.require(item.id()));
    for (Item item : catalog.items()) {
      if (other.find(item.id()) < 0) {
        throw new BadInput("the scenario lacks the shop's item " + Names.quote(item.id()));
      }
    }
  }

  public Terms terms() {
    return terms;
  }

  public RemainingDemand demand() {
    return demand;
  }

  public String commitment() {
    return commitment;
  }

  /** Whether some item has more units than were planned for. */
  boolean outgrownBy(Stock stock) {
    for (int item = 0; item < positions.length; item++) {
      if (stock.units(item) > terms.scenario().item(positions[item]).supply()) {
        return true;
      }
    }
    return false;
  }

  /** The price lists that may be posted. They stay as they are when the stock changes. */
  public Lottery lottery(int step, Stock stock, Mechanism mechanism) {
    Scenario planned = terms.scenario();
    int[] units = new int[positions.length];
    for (int item = 0; item < positions.length; item++) {
      // A mechanism's tables end at the supply that it was built for.
      units[positions[item]] = Math.min(stock.units(item), planned.item(positions[item]).supply());
    }
    int planStep = step - demand.step() + 1;
    int seasonStep = demand.seasonStep(step);
    return mechanism
        .lottery(planStep, new Stock(units))
        .map(
            list -> {
              PriceList listed = planned.listing().restrict(planStep, list);
              return item ->
                  seasonStep > lastSteps[item]
                      ? PriceList.NOT_OFFERED
                      : listed.price(positions[item]);
            });
  }
}
