package stoa.internal.trading.log;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import stoa.internal.engine.preset.Algorithm;
import stoa.internal.engine.preset.Preset;
import stoa.internal.market.BadInput;
import stoa.internal.market.Item;
import stoa.internal.market.Scenario;
import stoa.internal.trading.shop.RemainingDemand;
import stoa.internal.trading.shop.ShopLedger;
import stoa.internal.trading.turns.Terms;

/**
 * Holds each later plan of a shop to what an honest server could have made. Whoever has the secret
 * can commit to any plan, so a plan's own commitment proves none of this.
 */
final class ReplanCheck {
  private final Map<Algorithm, Integer> versions = new HashMap<>();
  private RemainingDemand demand;
  private int shopPricing;
  private int seasons;

  /** Starts from a shop that has just opened. */
  ReplanCheck(ShopLedger opened) {
    demand = opened.plan().demand();
    shopPricing = opened.plan().shopPricing();
    checkVersion(opened.plan().terms());
  }

  /** Checks the plan that has just come into force. */
  void check(ShopLedger ledger, boolean newSeason) {
    Terms terms = ledger.plan().terms();
    RemainingDemand next = ledger.plan().demand();
    BadInput.unless(
        canChoose(ledger.opening().presetFor(ledger.catalog()), terms.mechanism()),
        "the plan's mechanism is not one that the shop was opened with");
    checkVersion(terms);
    BadInput.unless(ledger.plan().shopPricing() >= shopPricing, "the shop's pricing goes down");
    shopPricing = ledger.plan().shopPricing();
    BadInput.unless(
        next.step() >= demand.step() && (newSeason || demand.shopStep(next.from()) == next.step()),
        "the plan does not go on from the one before");
    BadInput.unless(
        next.season().objective() == demand.season().objective(),
        "the plan changes the shop's objective");
    Scenario planned = terms.scenario();
    Scenario expected =
        next.with(planned.items().stream().collect(Collectors.toMap(Item::id, Item::supply)));
    BadInput.unless(
        planned.items().equals(expected.items())
            && planned.buyers().equals(expected.buyers())
            && planned.rules().equals(expected.rules()),
        "the plan is not for the rest of the shop's scenario");
    demand = next;
    seasons += newSeason ? 1 : 0;
  }

  /** How many plans brought a scenario of their own. */
  int seasons() {
    return seasons;
  }

  private void checkVersion(Terms terms) {
    Integer before = versions.put(terms.mechanism().algorithm(), terms.pricing());
    BadInput.unless(
        before == null || before <= terms.pricing(),
        "the pricing goes down from version " + before + " to " + terms.pricing());
  }

  private static boolean canChoose(Preset asked, Preset chosen) {
    return asked.algorithm() == Algorithm.AUTO
        ? asked.candidates().stream().anyMatch(candidate -> canChoose(candidate, chosen))
        : asked.undescribed().equals(chosen.undescribed());
  }
}
