package stoa.internal.lab.history;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.Problem;
import stoa.internal.market.AllowedPrices;
import stoa.internal.market.BadInput;
import stoa.internal.market.Item;
import stoa.internal.market.Limits;
import stoa.internal.market.Objective;
import stoa.internal.market.Scenario;
import stoa.internal.market.SellerRules;
import stoa.internal.market.TieRule;

/** The objective and price rules that a seller gives beside a history. Null leaves one as it is. */
public record RuleSettings(
    @Nullable Objective objective,
    @Nullable Double tick,
    @Nullable TieRule ties,
    ItemAmounts floor,
    ItemAmounts ceiling,
    List<Double> ladder) {

  public RuleSettings {
    Problem.unless(tick == null || tick >= 1e-12, "bad_value", "{tick} must be from 1e-12 to 1e15");
    Problem.unless(
        ladder.size() <= Limits.LADDER,
        "bad_value",
        "{ladder} has at most %s prices",
        Limits.LADDER);
  }

  public RuleSettings aimingAt(Objective aim) {
    return new RuleSettings(aim, tick, ties, floor, ceiling, ladder);
  }

  /** A history whose items have these rules. */
  public History applyTo(History history) {
    return history.withItems(ruled(history.items(), requireNonNullElse(tick, 0.0)));
  }

  /** A scenario with these rules in place of its own. */
  public Scenario applyTo(Scenario scenario) {
    SellerRules rules = over(scenario.rules());
    return new Scenario(
        scenario.name(),
        scenario.description(),
        ruled(scenario.items(), rules.tick()),
        scenario.buyers(),
        scenario.clock(),
        rules);
  }

  /**
   * The rules of a fit. For revenue a buyer buys at the price that it once paid, and prices are in
   * the history's own money.
   */
  public SellerRules forFit(History past) {
    return objective == Objective.REVENUE ? forFit(Coinage.of(past)) : over(SellerRules.DEFAULT);
  }

  /** The same from what some stays cost. */
  public SellerRules forFit(double[] paid, List<Item> items) {
    return forFit(Coinage.of(paid, ruled(items, requireNonNullElse(tick, 0.0))));
  }

  private SellerRules forFit(Coinage coinage) {
    return over(
        objective == Objective.REVENUE
            ? new SellerRules(Objective.REVENUE, coinage.tick(), TieRule.BUY)
            : SellerRules.DEFAULT);
  }

  private SellerRules over(SellerRules others) {
    return new SellerRules(
        requireNonNullElse(objective, others.objective()),
        requireNonNullElse(tick, others.tick()),
        requireNonNullElse(ties, others.ties()),
        others.rank(),
        others.lastNight());
  }

  private List<Item> ruled(List<Item> items, double size) {
    double[] floors = floor.over(items, Item::floor);
    double[] ceilings = ceiling.over(items, Item::ceiling);
    var ruled = new ArrayList<Item>();
    try {
      for (Item item : items) {
        int at = ruled.size();
        ruled.add(
            new Item(
                item.id(),
                item.supply(),
                floors[at],
                ceilings[at],
                ladder.isEmpty() ? item.ladder() : ladder));
        AllowedPrices unused = new AllowedPrices(ruled.get(at), size);
      }
    } catch (BadInput noPrice) {
      throw leaveNoPrice(noPrice);
    }
    return ruled;
  }

  /** Names the options that left an item no price. */
  public Problem.Failure leaveNoPrice(BadInput cause) {
    return Problem.of("no_allowed_price", options() + ": %s", String.valueOf(cause.getMessage()))
        .failure();
  }

  /** Those that were given, as a problem's template names them. */
  private String options() {
    return Stream.of(
            floor.given() ? "{floor}" : "",
            ceiling.given() ? "{ceiling}" : "",
            ladder.isEmpty() ? "" : "{ladder}",
            tick == null ? "" : "{tick}")
        .filter(option -> !option.isEmpty())
        .collect(Collectors.joining(", "));
  }
}
